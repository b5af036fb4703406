# Common proportions, not one maker's tool: measure your own.
format: 1
description: Indexable face mill, 80 mm, 5 inserts
kind: face_mill
diameter: 80
flutes: 5
flute_length: 4
reach: 40
limits:
  spindle_speed: 5000
