Minimize
 obj: +0 x0 +0 x1 +0 x2 +0 x3 +0 x4 +1 x5 +1 x6 +0.000001 x7 +0
Subject To
 c0: +96 x0 +93 x1 +92 x2 +37 x3 +44 x4 +1 x5 -1 x6 = 735
 c1: +1 x1 +1 x2 -3 x7 <= 4
Bounds
 +0 <= x0 <= +3
 +0 <= x1 <= +3
 +0 <= x2 <= +3
 +0 <= x3 <= +3
 +0 <= x4 <= +3
 +0 <= x5 <= +inf
 +0 <= x6 <= +inf
 +0 <= x7 <= +1
General
 x0
 x1
 x2
 x3
 x4
 x5
 x6
 x7
End
