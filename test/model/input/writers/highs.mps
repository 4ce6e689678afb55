NAME        ortools
OBJSENSE
  MAX
ROWS
 N  COST    
 L  wood    
 G  auto_c_000000001
 L  auto_c_000000002
COLUMNS
    MARK0000  'MARKER'                 'INTORG'
    c0        COST      5
    c0        wood      2
    c1        COST      4
    c1        wood      3
    c2        COST      3
    c2        wood      1
    MARK0001  'MARKER'                 'INTEND'
    c3        COST      -1
    c3        auto_c_000000001  1
    c4        COST      1
    c5        auto_c_000000001  1
    c5        auto_c_000000002  1
RHS
    RHS_V     COST      -7
    RHS_V     wood      5
    RHS_V     auto_c_000000001  -1
RANGES
    RANGE     wood      4
BOUNDS
 LI BOUND     c0        0
 LI BOUND     c1        0
 BV BOUND     c2      
 MI BOUND     c3      
 UP BOUND     c3        5
 MI BOUND     c4      
 UP BOUND     c4        -2
 FR BOUND     c5      
ENDATA
