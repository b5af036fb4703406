# Common proportions, not one maker's tool: measure your own.
format: 1
description: Carbide end mill, 6 mm, 3 flutes
kind: end_mill
diameter: 6
flutes: 3
helix: 38
flute_length: 13
reach: 21
ramp_angle: 3
