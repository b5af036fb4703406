# A faced block. Plan it with: whirlmill plan FILE
# Bare numbers are in mm, degrees, rpm, m/min, N and kW. Any number may carry its unit: 0.25 in, 2 um, 600 sfm.
name: my-face
machine: linuxcnc-mill    # 'whirlmill list' names the others
material: c45
stock: {box: {from: [0, 0, -25], to: [150, 60, 0]}}    # two corners, from the work's zero

operations:
  - face: {depth: 0.5}    # down from the stock's top

    # Left out, every tool of the catalogue is tried.
    # Each parameter is a number, a list of choices or {min, max}. One that is left out is searched.
    milling:
      - strategy: face
        tool: {kind: face_mill, number: 1, diameter: 80, flutes: 5}
        engagement: [up, down, symmetric]
        cutting_speed: 200
        feed_per_tooth: {min: 0.1, max: 0.3}

    objective: spg    # the most chips for the power; or specific_cutting_energy, machine_energy, cycle_time
    limits:    # a number is a maximum
      peak_force: 1500
