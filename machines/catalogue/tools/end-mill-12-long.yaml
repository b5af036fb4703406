# Common proportions, not one maker's tool: measure your own.
format: 1
description: Long carbide end mill for trochoids, 12 mm, 3 flutes
kind: end_mill
diameter: 12
flutes: 3
helix: 45
flute_length: 61
reach: 70
ramp_angle: 2
