# A left-hand screw of two starts, as fast as its flanks allow. The tilted ring needs a corrected insert for that.
name: feed-screw
machine: linuxcnc-lathe
material: 42crmo4
stock: {bar: {diameter: 32, length: 360}}
operations:
  - thread: {designation: Tr32x12(P6) LH, length: 300}
    whirling: {cutters: [4, 6], ring_radius: [20, 25], insert: corrected}
    objective: cycle_time
    limits: {flank_error: 3 um, scallop: 0.1 um}
