# Cutting coefficients from a power meter alone. Fit them with: whirlmill calibrate FILE
# These readings are made up: put in your own. docs/calibration.md has the fits for force traces, idle power and accuracy.
name: my-steel
calibrate: power
base: c45    # optional: gives the limits, and the ratios of the forces that power can't show
tool: {kind: end_mill, diameter: 12, flutes: 4, helix: 38, flute_length: 26}

# One steady cut each, at feeds far apart. 'tests' may also name a CSV file with these columns.
# Power is in kW: 'power' while cutting, and 'idle_power' at the same speed in air.
tests:
  - {spindle_speed: 3500, feed_per_tooth: 0.02, axial_depth: 4, radial_depth: 12, power: 1.50, idle_power: 0.62}
  - {spindle_speed: 3500, feed_per_tooth: 0.04, axial_depth: 4, radial_depth: 12, power: 1.97, idle_power: 0.62}
  - {spindle_speed: 3500, feed_per_tooth: 0.07, axial_depth: 4, radial_depth: 12, power: 2.63, idle_power: 0.62}
  - {spindle_speed: 5000, feed_per_tooth: 0.03, axial_depth: 4, radial_depth: 6, power: 1.56, idle_power: 0.75}
  - {spindle_speed: 5000, feed_per_tooth: 0.07, axial_depth: 4, radial_depth: 6, power: 2.20, idle_power: 0.75}
