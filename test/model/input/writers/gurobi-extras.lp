\ Model test model
\ LP format - for model browsing. Use MPS format to capture full model detail.
Maximize
  5 x[0] + 4 x[1] + 3 b - m + n + 6 s + 9 t + 7 Constant + [ - 2 s ^2
   - 2 s * t - 2 t ^2 ] / 2 
Subject To
 wood: 2 x[0] + 3 x[1] + b + Rgwood = 5
 R1: m + f >= -1
 R2: f <= 0
 qc0: [ s ^2 + s * t + t ^2 ] <= 30
 GC0: b = 1 -> s <= 1
Lazy Constraints
 R3: x[1] <= 0
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 -infinity <= m <= 5
 -infinity <= n <= -2
 f free
 Rgwood <= 4
 2 <= s <= 5
 t <= 4
 Constant = 1
Binaries
 b
Generals
 x[0] x[1]
Semi-continuous
 s
SOS
 s0:  S1 :: x[0]:1 t:2
End
