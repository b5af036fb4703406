# Common proportions, not one maker's tool: measure your own.
format: 1
description: Carbide end mill, 12 mm, 4 flutes
kind: end_mill
diameter: 12
flutes: 4
helix: 38
flute_length: 26
reach: 38
ramp_angle: 3
