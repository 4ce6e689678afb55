Optimal - objective value -12.00000000
      0 x[1]                   0                      -4
      1 x[0]                   2                      -5
      2 b                      1                      -3
      3 m                     -1                       0
      4 n                     -2                      -1
      5 f                      0                       0
