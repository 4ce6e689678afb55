*SENSE:Maximize
NAME          test
ROWS
 N  OBJ
 G  _C1
 L  _C2
 G  _C3
 L  _C4
COLUMNS
    MARK      'MARKER'                 'INTORG'
    b         _C1        1.000000000000e+00
    b         _C2        1.000000000000e+00
    b         OBJ        3.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    f         _C3        1.000000000000e+00
    f         _C4        1.000000000000e+00
    m         _C3        1.000000000000e+00
    m         OBJ       -1.000000000000e+00
    n         OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTORG'
    x_0       _C1        2.000000000000e+00
    x_0       _C2        2.000000000000e+00
    x_0       OBJ        5.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_1       _C1        3.000000000000e+00
    x_1       _C2        3.000000000000e+00
    x_1       OBJ        4.000000000000e+00
    MARK      'MARKER'                 'INTEND'
RHS
    RHS       _C1        1.000000000000e+00
    RHS       _C2        5.000000000000e+00
    RHS       _C3       -1.000000000000e+00
    RHS       _C4        0.000000000000e+00
BOUNDS
 BV BND       b       
 FR BND       f       
 MI BND       m       
 UP BND       m          5.000000000000e+00
 MI BND       n       
 UP BND       n         -2.000000000000e+00
 LO BND       x_0        0.000000000000e+00
 LO BND       x_1        0.000000000000e+00
ENDATA
