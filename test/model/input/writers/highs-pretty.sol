Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0          inf            2               Integer     x[0]
        1                   0          inf           -0               Integer     x[1]
        2                   0            1            1               Integer     b
        3                -inf            5           -1               Continuous  m
        4                -inf           -2           -2               Continuous  n
        5                -inf          inf            0               Continuous  f
        6                   0            4            0               Continuous  Rgwood
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   5            5            5               wood
        1                  -1          inf           -1               R1
        2                -inf            0            0               R2

Model status: Optimal

Objective value: 19
Objective bound: 19
MIP rel gap: 0%
