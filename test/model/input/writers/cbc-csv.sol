name,solution
x[1],0
x[0],2
b,1
m,-1
n,-2
f,0
