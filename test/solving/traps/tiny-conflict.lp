Maximize
 obj: +0 x0 +0 x1 +0 x2 +0 x3 +0 x4 +0 x5 +0 x6 -100 x7 -100 x8 -1e-7 x9 +0
Subject To
 c0: +76 x0 +26 x1 +92 x2 +95 x3 +87 x4 +33 x5 +94 x6 +1 x7 -1 x8 = 414
 c1: +1 x3 +1 x1 -3 x9 <= 4
Bounds
 +0 <= x0 <= +3
 +0 <= x1 <= +3
 +0 <= x2 <= +3
 +0 <= x3 <= +3
 +0 <= x4 <= +3
 +0 <= x5 <= +3
 +0 <= x6 <= +3
 +0 <= x7 <= +inf
 +0 <= x8 <= +inf
 +0 <= x9 <= +1
General
 x0
 x1
 x2
 x3
 x4
 x5
 x6
 x7
 x8
 x9
End
