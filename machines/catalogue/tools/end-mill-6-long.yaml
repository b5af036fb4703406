# Common proportions, not one maker's tool: measure your own.
format: 1
description: Long carbide end mill, 6 mm, 3 flutes
kind: end_mill
diameter: 6
flutes: 3
helix: 45
flute_length: 25
reach: 36
ramp_angle: 2
