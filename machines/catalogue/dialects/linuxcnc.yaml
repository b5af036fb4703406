format: 1
description: LinuxCNC 2.8 and later, on a mill
rules: linuxcnc
extension: ngc
line_length: 252
comments: brackets
decimals: {mm: 4, inch: 5, feed_mm: 1, feed_inch: 2, angle: 4}
first_label: 101
work_offsets: [G54, G55, G56, G57, G58, G59, G59.1, G59.2, G59.3]
codes:
  setup:
    - "{units} G17 G40 G80 G90 G91.1 G94"
    - G64 P{tolerance}    # without P, corners are rounded by any amount
  millimetres: G21
  inches: G20
  work_offset: "{offset}"
  retract: G53 G0 Z{retract_height}
  retract_home: [G28 G91 Z0, G90]
  tool_change: T{tool} M6
  length_offset: G43 {z} H{tool}
  spindle_forward: S{speed} M3
  spindle_reverse: S{speed} M4
  spindle_stop: M5
  coolant_flood: M8
  coolant_mist: M7
  coolant_off: M9
  dwell: G4 P{seconds}
  stop: M0
  optional_stop: M1
  loop_begin: o{label} repeat [{count}]
  loop_end: o{label} endrepeat
  end: M2
