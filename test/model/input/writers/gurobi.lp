\ Model test model
\ LP format - for model browsing. Use MPS format to capture full model detail.
Maximize
  5 x[0] + 4 x[1] + 3 b - m + n + 7 Constant
Subject To
 wood: 2 x[0] + 3 x[1] + b + Rgwood = 5
 R1: m + f >= -1
 R2: f <= 0
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 -infinity <= m <= 5
 -infinity <= n <= -2
 f free
 Rgwood <= 4
 Constant = 1
Binaries
 b
Generals
 x[0] x[1]
End
