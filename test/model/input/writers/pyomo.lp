\* Source Pyomo model name=unknown *\

max 
profit:
+7 ONE_VAR_CONSTANT
+5 x(0)
+4 x(1)
+3 b
-1 m
+1 n

s.t.

r_l_rows(1)_:
+2 x(0)
+3 x(1)
+1 b
>= 1

r_u_rows(1)_:
+2 x(0)
+3 x(1)
+1 b
<= 5

c_l_rows(2)_:
+1 m
+1 f
>= -1

c_u_rows(3)_:
+1 f
<= 0

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= x(0) <= +inf
   0 <= x(1) <= +inf
   0 <= b <= 1
   -inf <= m <= 5
   -inf <= n <= -2
   -inf <= f <= +inf
general
  x(0)
  x(1)
binary
  b
end
