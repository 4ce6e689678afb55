"""Writes this folder's files with the real tools: python write.py gurobi|cplex|ortools|highs|pulp|pyomo|glpk

Each states one model, whose optimum is 19:

    maximise 5 x[0] + 4 x[1] + 3 b - m + n + 7
    1 <= 2 x[0] + 3 x[1] + b <= 5,  m + f >= -1,  f <= 0,  n <= -2,  m <= 5
    x integer and at least 0,  b binary,  m, n and f with no lower bound  (so x = 2 0, b = 1, m = -1, n = -2, f = 0)

The files named *-extras add a semi-continuous variable, a set, an indicator, a lazy row and quadratic terms.
Later tools read the files of earlier ones, so keep the order above.
"""

import subprocess
import sys

INF = float('inf')


def gurobi():
    from gurobipy import GRB, Model

    model = Model('test model')
    x, b = model.addVars(2, vtype='I', name='x'), model.addVar(vtype='B', name='b')
    m, n, f = (model.addVar(-INF, upper, name=name) for name, upper in [('m', 5), ('n', -2), ('f', INF)])
    model.addRange(2 * x[0] + 3 * x[1] + b, 1, 5, 'wood')
    model.addConstrs(row for row in [m + f >= -1, f <= 0])
    objective = 5 * x[0] + 4 * x[1] + 3 * b - m + n + 7
    model.setObjective(objective, GRB.MAXIMIZE)
    model.optimize()
    for ending in ['lp', 'mps', 'sol']:
        model.write(f'gurobi.{ending}')

    s, t = model.addVar(2, 5, vtype='S', name='s'), model.addVar(0, 4, name='t')
    model.addSOS(GRB.SOS_TYPE1, [x[0], t], [1, 2])
    model.addConstr((b == 1) >> (s <= 1))
    model.addConstr(s * s + s * t + t * t <= 30)
    model.addConstr(x[1] <= 0).Lazy = 1
    model.setObjective(objective + 6 * s + 9 * t - s * s - s * t - t * t, GRB.MAXIMIZE)
    model.optimize()
    for ending in ['lp', 'mps']:
        model.write(f'gurobi-extras.{ending}')


def cplex():
    from cplex import Cplex

    for source, name in [('ortools.mps', 'cplex'), ('gurobi-extras.mps', 'cplex-extras')]:
        model = Cplex(source)
        model.objective.set_sense(model.objective.sense.maximize)
        model.write(f'{name}.lp')
        model.write(f'{name}.mps')
        model.solve()
        print(name, model.solution.get_objective_value())
        if name == 'cplex':
            model.solution.write('cplex.sol')


def ortools():
    from ortools.linear_solver.pywraplp import Solver

    model = Solver.CreateSolver('SCIP')
    x, b = [model.IntVar(0, INF, f'x[{k}]') for k in range(2)], model.BoolVar('b')
    m, n, f = (model.NumVar(-INF, upper, name) for name, upper in [('m', 5), ('n', -2), ('f', INF)])
    model.Add(2 * x[0] + 3 * x[1] + b <= 5, 'wood').SetLb(1)
    model.Add(m + f >= -1)
    model.Add(f <= 0)
    model.Maximize(5 * x[0] + 4 * x[1] + 3 * b - m + n + 7)
    open('ortools.lp', 'w').write(model.ExportModelAsLpFormat(False))
    open('ortools.mps', 'w').write(model.ExportModelAsMpsFormat(False, False))


def highs():
    from highspy import Highs

    model = Highs()
    model.readModel('ortools.mps')
    model.writeModel('highs.lp')
    model.writeModel('highs.mps')


def pulp():
    from pulp import LpMaximize, LpProblem, LpVariable

    model = LpProblem('test', LpMaximize)
    x, b = LpVariable.dicts('x', range(2), 0, None, 'Integer'), LpVariable('b', cat='Binary')
    m, n, f = LpVariable('m', None, 5), LpVariable('n', None, -2), LpVariable('f')
    wood = 2 * x[0] + 3 * x[1] + b
    for part in [5 * x[0] + 4 * x[1] + 3 * b - m + n + 7, wood >= 1, wood <= 5, m + f >= -1, f <= 0]:
        model += part
    model.writeLP('pulp.lp')
    model.writeMPS('pulp.mps')


def pyomo():
    import pyomo.environ as pyo

    model = pyo.ConcreteModel()
    model.x, model.b = pyo.Var([0, 1], domain=pyo.NonNegativeIntegers), pyo.Var(domain=pyo.Binary)
    model.m, model.n, model.f = pyo.Var(bounds=(None, 5)), pyo.Var(bounds=(None, -2)), pyo.Var()
    x, b, m, n, f = model.x, model.b, model.m, model.n, model.f
    model.rows = pyo.ConstraintList()
    for row in [(1, 2 * x[0] + 3 * x[1] + b, 5), m + f >= -1, f <= 0]:
        model.rows.add(row)
    model.profit = pyo.Objective(expr=5 * x[0] + 4 * x[1] + 3 * b - m + n + 7, sense=pyo.maximize)
    for ending in ['lp', 'mps', 'nl']:
        model.write(f'pyomo.{ending}', io_options={'symbolic_solver_labels': True})


def glpk():
    rows = """var x{0..1} >= 0 integer; var b binary; var m <= 5; var n <= -2; var f;
        s.t. wood: 1 <= 2 * x[0] + 3 * x[1] + b <= 5; s.t. r1: m + f >= -1; s.t. r2: f <= 0;"""
    profit = '5 * x[0] + 4 * x[1] + 3 * b - m + n + 7'
    # GLPK's MPS has no sense, so that file minimises the loss.
    for objective, ending in [(f'maximize profit: {profit}', 'lp'), (f'minimize loss: -({profit})', 'mps')]:
        command = ['glpsol', '--check', '--math', '/dev/stdin', f'--w{ending}', f'glpk.{ending}']
        subprocess.run(command, check=True, text=True, input=f'{rows} {objective}; end;\n')


globals()[sys.argv[1]]()
