# Common proportions, not one maker's tool: measure your own.
format: 1
description: Serrated carbide roughing mill, 12 mm, 3 flutes
kind: serrated
diameter: 12
flutes: 3
helix: 45
flute_length: 26
reach: 38
ramp_angle: 3
# Left out, the wave is assumed to be this one. Give your own tool's.
# serration: {amplitude: 0.12, wavelength: 1.2, phases: [0, 120, 240]}
