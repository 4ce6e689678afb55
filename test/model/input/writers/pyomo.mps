* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME unknown
OBJSENSE
 MAX
ROWS
 N  profit
 G  r_l_rows(1)_
 L  r_u_rows(1)_
 G  c_l_rows(2)_
 L  c_u_rows(3)_
 E  c_e_ONE_VAR_CONSTANT
COLUMNS
     x(0) profit 5
     x(0) r_l_rows(1)_ 2
     x(0) r_u_rows(1)_ 2
     x(1) profit 4
     x(1) r_l_rows(1)_ 3
     x(1) r_u_rows(1)_ 3
     b profit 3
     b r_l_rows(1)_ 1
     b r_u_rows(1)_ 1
     m profit -1
     m c_l_rows(2)_ 1
     n profit 1
     f c_l_rows(2)_ 1
     f c_u_rows(3)_ 1
     ONE_VAR_CONSTANT profit 7
     ONE_VAR_CONSTANT c_e_ONE_VAR_CONSTANT 1
RHS
     RHS r_l_rows(1)_ 1
     RHS r_u_rows(1)_ 5
     RHS c_l_rows(2)_ -1
     RHS c_u_rows(3)_ 0
     RHS c_e_ONE_VAR_CONSTANT 1
BOUNDS
 LI BOUND x(0) 0
 UI BOUND x(0) 10E20
 LI BOUND x(1) 0
 UI BOUND x(1) 10E20
 BV BOUND b
 MI BOUND m
 UP BOUND m 5
 MI BOUND n
 UP BOUND n -2
 FR BOUND f
ENDATA
