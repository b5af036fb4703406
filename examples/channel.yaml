# A deep, open channel in aluminium: is it best serrated, plunged or cut in trochoids?
name: channel
machine: linuxcnc-mill
material: al-7075-t6
stock: {box: {from: [0, -30, -80], to: [100, 30, 0]}}
operations:
  - slot: {from: [0, 0], to: [100, 0], width: 20, depth: 60}
    milling:
      - {strategy: serrated, tool: serrated-20, spindle_speed: 4500}
      - {strategy: plunge, tool: plunge-20, spindle_speed: 2800, feed_per_tooth: 0.2}
      - {strategy: trochoidal, tool: end-mill-12-long, spindle_speed: 6600}
    limits: {mean_power: 6}
