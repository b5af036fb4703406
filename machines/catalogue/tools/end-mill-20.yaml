# Common proportions, not one maker's tool: measure your own.
format: 1
description: Carbide end mill, 20 mm, 4 flutes
kind: end_mill
diameter: 20
flutes: 4
helix: 38
flute_length: 38
reach: 54
ramp_angle: 3
