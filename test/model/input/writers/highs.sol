Model status
Optimal

# Primal solution values
Feasible
Objective 19
Objective_bound 19
MIP_rel_gap 0
# Columns 7
x[0] 2
x[1] 0
b 1
m -1
n -2
f 0
Rgwood 0
# Rows 3
wood 5
R1 -1
R2 0

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
