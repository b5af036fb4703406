# For 'whirlmill evaluate': the sixteen cases of Urbikain Pelayo et al., in their order.
name: sixteen-cases
machine: linuxcnc-mill
material: al-7075-t6
stock: {box: {from: [0, -30, -80], to: [100, 30, 0]}}
operations:
  - slot: {from: [0, 0], to: [100, 0], width: 20, depth: 60}
    milling:
      - {strategy: plunge, tool: plunge-20, spindle_speed: 2800, feed_per_tooth: 0.15, axial_depth: 60, stepover: 1.25}
      - {strategy: plunge, tool: plunge-20, spindle_speed: 2800, feed_per_tooth: 0.16, axial_depth: 60, stepover: 1.3}
      - {strategy: plunge, tool: plunge-20, spindle_speed: 2800, feed_per_tooth: 0.2, axial_depth: 60, stepover: 1.75}
      - {strategy: plunge, tool: plunge-20, spindle_speed: 2800, feed_per_tooth: 0.18, axial_depth: 60, stepover: 1.6}
      - {strategy: plunge, tool: plunge-20, spindle_speed: 2800, feed_per_tooth: 0.175, axial_depth: 60, stepover: 1.25}
      - {strategy: trochoidal, tool: end-mill-12-long, spindle_speed: 6631, feed_per_tooth: 0.05, axial_depth: 60, stepover: 0.5}
      - {strategy: trochoidal, tool: end-mill-12-long, spindle_speed: 6631, feed_per_tooth: 0.1, axial_depth: 60, stepover: 0.75}
      - {strategy: trochoidal, tool: end-mill-12-long, spindle_speed: 6631, feed_per_tooth: 0.06, axial_depth: 60, stepover: 0.8}
      - {strategy: trochoidal, tool: end-mill-12-long, spindle_speed: 6631, feed_per_tooth: 0.1, axial_depth: 60, stepover: 0.5}
      - {strategy: trochoidal, tool: end-mill-12-long, spindle_speed: 6631, feed_per_tooth: 0.08, axial_depth: 60, stepover: 0.6}
      - {strategy: serrated, tool: serrated-20, spindle_speed: 4500, feed_per_tooth: 0.05, axial_depth: 10}
      - {strategy: serrated, tool: serrated-20, spindle_speed: 4500, feed_per_tooth: 0.075, axial_depth: 10}
      - {strategy: serrated, tool: serrated-20, spindle_speed: 4500, feed_per_tooth: 0.1, axial_depth: 10}
      - {strategy: serrated, tool: serrated-20, spindle_speed: 4500, feed_per_tooth: 0.1, axial_depth: 5}
      - {strategy: serrated, tool: serrated-20, spindle_speed: 4500, feed_per_tooth: 0.15, axial_depth: 5}
      - {strategy: serrated, tool: serrated-20, spindle_speed: 4500, feed_per_tooth: 0.2, axial_depth: 5}
