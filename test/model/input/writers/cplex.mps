* ENCODING=ISO-8859-1
NAME          ortools.mps
ROWS
 N  COST            
 G  wood            
 G  auto_c_000000001
 L  auto_c_000000002
COLUMNS
    MARK0000  'MARKER'                 'INTORG'
    x[0]              COST                                   -5
    x[0]              wood                                    2
    x[1]              COST                                   -4
    x[1]              wood                                    3
    b                 COST                                   -3
    b                 wood                                    1
    MARK0001  'MARKER'                 'INTEND'
    m                 COST                                    1
    m                 auto_c_000000001                        1
    n                 COST                                   -1
    f                 auto_c_000000001                        1
    f                 auto_c_000000002                        1
RHS
    rhs               COST                                   -7
    rhs               wood                                    1
    rhs               auto_c_000000001                       -1
RANGES
    rng               wood                                    4
BOUNDS
 LI bnd               x[0]              0
 LI bnd               x[1]              0
 BV bnd               b               
 MI bnd               m               
 UP bnd               m                                       5
 MI bnd               n               
 UP bnd               n                                      -2
 FR bnd               f               
ENDATA
