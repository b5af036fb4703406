# A small titanium screw on a Swiss lathe. Its form is made up: an implant's comes from its drawing.
name: swiss-screw
machine: star-swiss
material: ti-6al-4v
operations:
  - thread:
      form: bone
      major_diameter: 4
      root_diameter: 2.8
      pitch: 1.5
      crest_width: 0.1
      flank_angles: [30, 10]
      root_radii: [0.6, 0.25]
      length: 30
    whirling: {tool: whirling-ring-swiss, insert: corrected}
