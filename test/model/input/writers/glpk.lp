\* Problem: stdin *\

Maximize
 profit: + 4 x(1) + 5 x(0) + 3 b - m + n
\* constant term = 7 *\

Subject To
 wood: + 3 x(1) + 2 x(0) + b - ~r_1 = 1
 r1: + m + f >= -1
 r2: + f <= -0

Bounds
 0 <= ~r_1 <= 4
 0 <= b <= 1
 -Inf <= m <= 5
 -Inf <= n <= -2
 f free

Generals
 x(1)
 x(0)
 b

End
