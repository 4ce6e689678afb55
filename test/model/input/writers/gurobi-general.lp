\ LP format - for model browsing. Use MPS format to capture full model detail.
Minimize
  0 x-1 + __pwl(y*2) + z[0] - z[1] - z[2] + 3 z[3] + z[4] - z[5] + z[6]
   - 3 b[0] + 0 b[1] + 0 b[2] + b[3] + 3 Constant
Subject To
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 -3 <= x-1 <= 5
 y*2 <= 4
 z[0] free
 z[1] free
 z[2] free
 z[3] free
 z[4] free
 z[5] free
 z[6] free
 Constant = 1
Binaries
 b[0] b[1] b[2] b[3]
PWLObj
 y*2: (0, 1) (1, 2) (3, 0)
General Constraints
 GC0: z[0] = MAX ( x-1 , y*2 , 2.5 )
 GC1: z[1] = MIN ( x-1 , y*2 )
 GC2: z[2] = ABS ( x-1 )
 GC3: z[3] = PWL ( x-1 ) : (0, 0) (1, 2) (1, -3) (3, 1)
 GC4: z[4] = NORM ( 1 ) ( x-1 , y*2 )
 GC5: z[5] = NORM ( Inf ) ( x-1 , y*2 )
 GC6: z[6] = POLY ( 1 y*2 ^ 2 - 2 y*2 ^ 1 )
 GC7: b[0] = AND ( b[1] , b[2] )
 GC8: b[3] = OR ( b[1] , b[2] )
End
