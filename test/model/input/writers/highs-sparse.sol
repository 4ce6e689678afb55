Model status
Optimal

# Primal solution values
Feasible
Objective 19
Objective_bound 19
MIP_rel_gap 0
# Columns -4 sparse
x[0] 2 0
b 1 2
m -1 3
n -2 4
