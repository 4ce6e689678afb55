\ENCODING=ISO-8859-1
\Problem name: gurobi-extras.mps

Maximize
 OBJ: 5 x(0)#0 + 4 x(1)#1 + 3 b#2 - m#3 + n#4 + 6 s#7 + 9 t#8 + [ - 2 s#7 ^2
      - 2 s#7 * t#8 - 2 t#8 ^2 ] / 2 + 7
Subject To
 wood: 2 x(0)#0 + 3 x(1)#1 + b#2 + Rgwood#6  = 5
 R1:   m#3 + f#5 >= -1
 R2:   f#5 <= 0
 qc0: [ s#7 ^2 + s#7 * t#8 + t#8 ^2 ] <= 30
 GC0: b#2 = 1 -> s#7 =< 1
Lazy Constraints
 R3: x(1)#1 <= 0
Bounds
      x(0)#0 >= 0
      x(1)#1 >= 0
 0 <= b#2 <= 1
 -Inf <= m#3 <= 5
 -Inf <= n#4 <= -2
      f#5 Free
 0 <= Rgwood#6 <= 4
 2 <= s#7 <= 5
 0 <= t#8 <= 4
Binaries
 b#2 
Generals
 x(0)#0  x(1)#1 
Semi-Continuous
 s#7 
SOS
 s0: S1 ::  x(0)#0 : 1  t#8 : 2
End
