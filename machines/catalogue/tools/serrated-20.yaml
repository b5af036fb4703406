# Common proportions, not one maker's tool: measure your own.
format: 1
description: Serrated carbide roughing mill, 20 mm, 3 flutes
kind: serrated
diameter: 20
flutes: 3
helix: 45
flute_length: 60
reach: 70
ramp_angle: 3
# Left out, the wave is assumed to be this one. Give your own tool's.
# serration: {amplitude: 0.2, wavelength: 2.0, phases: [0, 120, 240]}
