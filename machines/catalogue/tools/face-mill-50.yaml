# Common proportions, not one maker's tool: measure your own.
format: 1
description: Indexable face mill, 50 mm, 4 inserts
kind: face_mill
diameter: 50
flutes: 4
flute_length: 4
reach: 40
limits:
  spindle_speed: 8000
