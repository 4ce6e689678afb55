\* test *\
Maximize
OBJ: 3 b - m + n + 5 x_0 + 4 x_1
Subject To
_C1: b + 2 x_0 + 3 x_1 >= 1
_C2: b + 2 x_0 + 3 x_1 <= 5
_C3: f + m >= -1
_C4: f <= 0
Bounds
 f free
 -inf <= m <= 5
 -inf <= n <= -2
 0 <= x_0
 0 <= x_1
Generals
x_0
x_1
Binaries
b
End
