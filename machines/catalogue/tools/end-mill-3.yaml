# Common proportions, not one maker's tool: measure your own.
format: 1
description: Carbide end mill, 3 mm, 3 flutes
kind: end_mill
diameter: 3
flutes: 3
helix: 38
flute_length: 8
reach: 12
ramp_angle: 3
