* Problem:    stdin
* Class:      MIP
* Rows:       4
* Columns:    6 (3 integer, 1 binary)
* Non-zeros:  11
* Format:     Fixed MPS
*
NAME          stdin
ROWS
 E  wood
 G  r1
 L  r2
 N  loss
COLUMNS
    M0000001  'MARKER'                 'INTORG'
    x[1]      wood                 3   loss                -4
    x[0]      wood                 2   loss                -5
    b         wood                 1   loss                -3
    M0000002  'MARKER'                 'INTEND'
    m         r1                   1   loss                 1
    n         loss                -1
    f         r1                   1   r2                   1
RHS
    RHS1      wood                 1   r1                  -1
RANGES
    RNG1      wood                 4
BOUNDS
 PL BND1      x[1]    
 PL BND1      x[0]    
 UP BND1      b                    1
 MI BND1      m       
 UP BND1      m                    5
 MI BND1      n       
 UP BND1      n                   -2
 FR BND1      f       
ENDATA
