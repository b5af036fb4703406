# For 'whirlmill evaluate': how the ball screw's energy changes with both speeds and the ring's radius.
name: speed-sweep
machine: linuxcnc-lathe
material: gcr15-62hrc
operations:
  - thread: {form: ball, major_diameter: 78.5, root_diameter: 73.8, pitch: 10, groove_radius: 3.304, length: 1800}
    whirling:
      tool_speed: {min: 500, max: 1500, steps: 11}
      work_speed: [2, 5, 8]
      cutters: 6
      ring_radius: [40, 45, 50]
