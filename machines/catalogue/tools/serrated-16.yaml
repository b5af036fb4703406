# Common proportions, not one maker's tool: measure your own.
format: 1
description: Serrated carbide roughing mill, 16 mm, 3 flutes
kind: serrated
diameter: 16
flutes: 3
helix: 45
flute_length: 36
reach: 48
ramp_angle: 3
# Left out, the wave is assumed to be this one. Give your own tool's.
# serration: {amplitude: 0.16, wavelength: 1.6, phases: [0, 120, 240]}
