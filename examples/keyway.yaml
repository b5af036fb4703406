# Face a steel block, then rough and finish a closed keyway. The planner picks the tools from its catalogue.
name: keyway
machine: haas-mill
material: c45
program_units: inch
stock: {box: {from: [0, 0, -1 in], to: [4 in, 2 in, 0]}}
operations:
  - face: {depth: 0.02 in}
  - slot: {from: [1 in, 0.75 in], to: [3 in, 1.25 in], width: 5/8 in, depth: 0.375 in}
    stock_to_leave: {wall: 0.2, floor: 0.1}
    finishing: true
