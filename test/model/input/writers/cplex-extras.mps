* ENCODING=ISO-8859-1
NAME          gurobi-extras.mps
ROWS
 N  OBJ     
 E  wood    
 G  R1      
 L  R2      
 L  qc0     
 L  GC0     
LAZYCONS
 L  R3      
COLUMNS
    MARK0000  'MARKER'                 'INTORG'
    x[0]      OBJ                            -5
    x[0]      wood                            2
    x[1]      OBJ                            -4
    x[1]      wood                            3
    x[1]      R3                              1
    b         OBJ                            -3
    b         wood                            1
    MARK0001  'MARKER'                 'INTEND'
    m         OBJ                             1
    m         R1                              1
    n         OBJ                            -1
    f         R1                              1
    f         R2                              1
    Rgwood    wood                            1
    s         OBJ                            -6
    s         GC0                             1
    t         OBJ                            -9
RHS
    rhs       OBJ                            -7
    rhs       wood                            5
    rhs       R1                             -1
    rhs       qc0                            30
    rhs       GC0                             1
BOUNDS
 LI bnd       x[0]      0
 LI bnd       x[1]      0
 BV bnd       b       
 MI bnd       m       
 UP bnd       m                               5
 MI bnd       n       
 UP bnd       n                              -2
 FR bnd       f       
 UP bnd       Rgwood                          4
 SC bnd       s                               5
 LO bnd       s                               2
 UP bnd       t                               4
SOS
 S1 s0
    x[0]                            1
    t                               2
QMATRIX
    s         s                               2
    s         t                               1
    t         s                               1
    t         t                               2
QCMATRIX   qc0
    s         s                               1
    s         t                             0.5
    t         s                             0.5
    t         t                               1
INDICATORS
 IF GC0       b                               1
ENDATA
