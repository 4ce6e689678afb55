NAME 
ROWS
 N  OBJ
COLUMNS
    x-1       OBJ       0
    y*2       OBJ       0
    z[0]      OBJ       1
    z[1]      OBJ       -1
    z[2]      OBJ       -1
    z[3]      OBJ       3
    z[4]      OBJ       1
    z[5]      OBJ       -1
    z[6]      OBJ       1
    MARKER    'MARKER'                 'INTORG'
    b[0]      OBJ       -3
    b[1]      OBJ       0
    b[2]      OBJ       0
    b[3]      OBJ       1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS1      OBJ       -3
BOUNDS
* Note: variable lower bounds are 0 unless specified otherwise
 LO BND1      x-1       -3
 UP BND1      x-1       5
 UP BND1      y*2       4
 FR BND1      z[0]    
 FR BND1      z[1]    
 FR BND1      z[2]    
 FR BND1      z[3]    
 FR BND1      z[4]    
 FR BND1      z[5]    
 FR BND1      z[6]    
 BV BND1      b[0]    
 BV BND1      b[1]    
 BV BND1      b[2]    
 BV BND1      b[3]    
PWLOBJ
    y*2       0  1
    y*2       1  2
    y*2       3  0
GENCONS
 MAX GC0
    z[0]
    x-1
    y*2
    2.5
 MIN GC1
    z[1]
    x-1
    y*2
 ABS GC2
    z[2]
    x-1
 PWL GC3
    x-1  z[3]
    0  0
    1  2
    1  -3
    3  1
 NORM 1 GC4
    z[4]
    x-1
    y*2
 NORM INF GC5
    z[5]
    x-1
    y*2
 POLY GC6
    Options  0  0.01  0.001  -1  -1
    y*2  z[6]
    2  1
    1  -2
 AND GC7
    b[0]
    b[1]
    b[2]
 OR GC8
    b[3]
    b[1]
    b[2]
ENDATA
