# Several jobs in one file. Plan them with: whirlmill plan FILE
# Each job is laid over the defaults, and gets a folder of its own. summary.csv and index.html sum them up.
defaults:
  machine: linuxcnc-lathe
  material: c45

jobs:
  - name: tr24
    operations: [{thread: {designation: Tr24x5, length: 250}}]
  - name: tr30-left
    operations: [{thread: {designation: Tr30x6 LH, length: 400}}]
  - name: m20-brass
    material: brass
    operations: [{thread: {designation: M20, length: 120}}]
