# Solution for model test model
# Objective value = 19
x[0] 2
x[1] 0
b 1
m -1
n -2
f 0
Rgwood 0
