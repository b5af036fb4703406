# The slot, tools and ranges of Urbikain Pelayo et al.
name: deep-slot
machine: linuxcnc-mill
material: al-7075-t6
stock: {box: {from: [0, -30, -80], to: [100, 30, 0]}}
operations:
  - slot: {from: [0, 0], to: [100, 0], width: 20, depth: 60}
    milling:
      - {strategy: serrated, tool: serrated-20, spindle_speed: 4500, feed_per_tooth: {min: 0.05, max: 0.2}, axial_depth: [5, 10]}
      - {strategy: plunge, tool: plunge-20, spindle_speed: 2800, feed_per_tooth: {min: 0.15, max: 0.2}, stepover: {min: 1.25, max: 1.75}}
      - strategy: trochoidal
        tool: end-mill-12-long
        spindle_speed: 6631
        feed_per_tooth: {min: 0.05, max: 0.1}
        stepover: {min: 0.5, max: 0.8}
        axial_depth: 60
    limits: {mean_power: 6}
