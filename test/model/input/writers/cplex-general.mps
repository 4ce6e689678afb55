* ENCODING=ISO-8859-1
NAME          
ROWS
 N  obj1    
 E  c1      
 E  c2      
 E  c3      
 E  c4      
 G  c5      
 G  c6      
 E  c7      
 L  i1      
 E  i2      
 E  i3      
 L  i4      
 L  i5      
COLUMNS
    MARK0000  'MARKER'                 'INTORG'
    x         c5                             -1
    x         i1                              1
    x         i2                              1
    x         i3                              1
    x         i4                             -1
    u         obj1                            1
    u         i1                              1
    MARK0001  'MARKER'                 'INTEND'
    y         c2                             -1
    y         c4                              1
    y         c6                             -1
    y         i5                             -1
    MARK0002  'MARKER'                 'INTORG'
    k         obj1                            1
    m         obj1                           -1
    _bool#1   c1                              1
    MARK0003  'MARKER'                 'INTEND'
    x7        c2                              1
    x8        obj1                           -1
    x9        obj1                            1
    x9        c3                              1
    x10       c3                             -1
    x10       c4                             -1
    x11       c3                             -1
    x11       c4                              1
    x12       obj1                         -0.5
    x12       c5                              1
    x12       c6                              1
    x12       i4                              1
    x12       i5                              1
    MARK0004  'MARKER'                 'INTORG'
    x13       c7                              1
    x14       c7                              1
    MARK0005  'MARKER'                 'INTEND'
RHS
    rhs       c2                             -1
    rhs       c4                              1
    rhs       c7                              1
    rhs       i1                              2
    rhs       i2                              3
    rhs       i3                              2
BOUNDS
 LO bnd       x                              -3
 UP bnd       x                               9
 LI bnd       u         0
 UP bnd       y                               4
 BV bnd       k       
 BV bnd       m       
 BV bnd       _bool#1 
 FR bnd       x7      
 FR bnd       x8      
 FR bnd       x9      
 FR bnd       x12     
 BV bnd       x13     
 BV bnd       x14     
SOS
 S1 s1
    x10                             1
    x11                             2
INDICATORS
 FF i1        k                               1
 FF i2        m                               0
 FF i3        _bool#1                         1
 IF i4        x13                             1
 IF i5        x14                             1
PWLNAM
 p1       x8       x                             -1                       1
PWLCON
 p1                             0                       0
 p1                             2                      10
 p1                             2                       4
 p1                             5                      -1
ENDATA
