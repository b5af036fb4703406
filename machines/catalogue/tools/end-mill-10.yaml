# Common proportions, not one maker's tool: measure your own.
format: 1
description: Carbide end mill, 10 mm, 4 flutes
kind: end_mill
diameter: 10
flutes: 4
helix: 38
flute_length: 22
reach: 32
ramp_angle: 3
