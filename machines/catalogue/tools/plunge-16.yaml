# Common proportions, not one maker's tool: measure your own.
format: 1
description: Indexable plunge mill, 16 mm, 2 inserts
kind: plunge
diameter: 16
flutes: 2
flute_length: 4.8    # of an insert's edge, and so the widest stepover
reach: 60
