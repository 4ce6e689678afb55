\ENCODING=ISO-8859-1
\Problem name: ortools.mps

Maximize
 COST: 5 x(0)#0 + 4 x(1)#1 + 3 b#2 - m#3 + n#4 + 7
Subject To
 wood:             2 x(0)#0 + 3 x(1)#1 + b#2 - Rgwood  = 1
 auto_c_000000001: m#3 + f#5 >= -1
 auto_c_000000002: f#5 <= 0
Bounds
      x(0)#0 >= 0
      x(1)#1 >= 0
 0 <= b#2 <= 1
 -Inf <= m#3 <= 5
 -Inf <= n#4 <= -2
      f#5 Free
 0 <= Rgwood <= 4
Binaries
 b#2 
Generals
 x(0)#0  x(1)#1 
End
