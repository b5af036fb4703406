format: 1
base: fanuc
description: Haas mills
rules: haas
largest_program_number: 99999
largest_sequence_number: 79999    # the numbers above are the labels of loops
first_label: 80001
codes:
  loop_call: M97 P{label} L{count}
  loop_begin: N{label}
