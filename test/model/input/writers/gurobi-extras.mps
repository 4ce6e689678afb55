NAME test model
OBJSENSE MAX
ROWS
 N  OBJ
 E  wood    
 G  R1      
 L  R2      
 L  GC0     
 L  qc0     
LAZYCONS
 L  R3      
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x[0]      OBJ       5
    x[0]      wood      2
    x[1]      OBJ       4
    x[1]      wood      3
    x[1]      R3        1
    b         OBJ       3
    b         wood      1
    MARKER    'MARKER'                 'INTEND'
    m         OBJ       -1
    m         R1        1
    n         OBJ       1
    f         R1        1
    f         R2        1
    Rgwood    wood      1
    s         OBJ       6
    s         GC0       1
    t         OBJ       9
RHS
    RHS1      OBJ       -7
    RHS1      wood      5
    RHS1      R1        -1
    RHS1      qc0       30
    RHS1      GC0       1
BOUNDS
* Note: variable lower bounds are 0 unless specified otherwise
 LI BND1      x[0]      0
 LI BND1      x[1]      0
 BV BND1      b       
 MI BND1      m       
 UP BND1      m         5
 MI BND1      n       
 UP BND1      n         -2
 FR BND1      f       
 UP BND1      Rgwood    4
 LO BND1      s         2
 SC BND1      s         5
 UP BND1      t         4
SOS
 S1 s0
    x[0]         1
    t            2
QUADOBJ
    s         s         -2
    s         t         -1
    t         t         -2
QCMATRIX   qc0     
    s         s         1
    s         t         0.5
    t         s         0.5
    t         t         1
INDICATORS
 IF GC0       b         1
ENDATA
