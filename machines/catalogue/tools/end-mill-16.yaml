# Common proportions, not one maker's tool: measure your own.
format: 1
description: Carbide end mill, 16 mm, 4 flutes
kind: end_mill
diameter: 16
flutes: 4
helix: 38
flute_length: 32
reach: 44
ramp_angle: 3
