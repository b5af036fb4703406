# Common proportions, not one maker's tool: measure your own.
format: 1
description: Serrated carbide roughing mill, 8 mm, 3 flutes
kind: serrated
diameter: 8
flutes: 3
helix: 45
flute_length: 19
reach: 27
ramp_angle: 3
# Left out, the wave is assumed to be this one. Give your own tool's.
# serration: {amplitude: 0.08, wavelength: 0.8, phases: [0, 120, 240]}
