# Common proportions, not one maker's tool: measure your own.
format: 1
description: Carbide end mill, 8 mm, 3 flutes
kind: end_mill
diameter: 8
flutes: 3
helix: 38
flute_length: 19
reach: 27
ramp_angle: 3
