# Common proportions, not one maker's tool: measure your own.
format: 1
description: Carbide end mill, 4 mm, 3 flutes
kind: end_mill
diameter: 4
flutes: 3
helix: 38
flute_length: 11
reach: 16
ramp_angle: 3
