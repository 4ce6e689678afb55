g3 1 1 0	# problem unknown
 6 3 1 1 0 	# vars, constraints, objectives, ranges, eqns
 0 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 0 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 1 2 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 6 5 	# nonzeros in Jacobian, obj. gradient
 7 4	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#rows[1]
n0
C1	#rows[2]
n0
C2	#rows[3]
n0
O0 1	#profit
n7
x0	# initial guess
r	#3 ranges (rhs's)
0 1 5	#rows[1]
2 -1	#rows[2]
1 0	#rows[3]
b	#6 bounds (on variables)
1 5	#m
1 -2	#n
3	#f
0 0 1	#b
2 0	#x[0]
2 0	#x[1]
k5	#intermediate Jacobian column lengths
1
1
3
4
5
J0 3	#rows[1]
3 1
4 2
5 3
J1 2	#rows[2]
0 1
2 1
J2 1	#rows[3]
2 1
G0 5	#profit
0 -1
1 1
3 3
4 5
5 4
