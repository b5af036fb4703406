# Common proportions, not one maker's tool: measure your own.
format: 1
description: Indexable plunge mill, 20 mm, 2 inserts
kind: plunge
diameter: 20
flutes: 2
flute_length: 6    # of an insert's edge, and so the widest stepover
reach: 70
