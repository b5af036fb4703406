# Common proportions, not one maker's tool: measure your own.
format: 1
description: Indexable plunge mill, 25 mm, 3 inserts
kind: plunge
diameter: 25
flutes: 3
flute_length: 6    # of an insert's edge, and so the widest stepover
reach: 90
