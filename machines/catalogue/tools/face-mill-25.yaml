# Common proportions, not one maker's tool: measure your own.
format: 1
description: Indexable face mill, 25 mm, 3 inserts
kind: face_mill
diameter: 25
flutes: 3
flute_length: 4
reach: 40
limits:
  spindle_speed: 16000
