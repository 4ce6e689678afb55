"""Writes this folder's files with the real tools: python write.py gurobi|cplex|ortools|highs|pulp|pyomo|glpk|general|starts

Each states one model, whose optimum is 19:

    maximise 5 x[0] + 4 x[1] + 3 b - m + n + 7
    1 <= 2 x[0] + 3 x[1] + b <= 5,  m + f >= -1,  f <= 0,  n <= -2,  m <= 5
    x integer and at least 0,  b binary,  m, n and f with no lower bound  (so x = 2 0, b = 1, m = -1, n = -2, f = 0)

The files named *-extras add a semi-continuous variable, a set, an indicator, a lazy row and quadratic terms.
The files named *-general have the constraints that only Gurobi or CPLEX write, and their own optima.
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


def general():
    from docplex.mp.model import Model as Docplex
    from gurobipy import GRB, Model

    model = Model()
    x, y = model.addVar(-3, 5, name='x-1'), model.addVar(0, 4, name='y*2')
    z, b = model.addVars(7, lb=-INF, name='z'), model.addVars(4, vtype='B', name='b')
    model.addGenConstrMax(z[0], [x, y], 2.5)
    model.addGenConstrMin(z[1], [x, y])
    model.addGenConstrAbs(z[2], x)
    model.addGenConstrPWL(x, z[3], [0, 1, 1, 3], [0, 2, -3, 1])
    model.addGenConstrNorm(z[4], [x, y], 1)
    model.addGenConstrNorm(z[5], [x, y], INF)
    model.addGenConstrPoly(y, z[6], [1, -2, 0])
    model.addGenConstrAnd(b[0], [b[1], b[2]])
    model.addGenConstrOr(b[3], [b[1], b[2]])
    model.setObjective(z[0] - z[1] - z[2] + 3 * z[3] + z[4] - z[5] + z[6] - 3 * b[0] + b[3] + 3)
    model.setPWLObj(y, [0, 1, 3], [1, 2, 0])
    model.optimize()
    for ending in ['lp', 'mps']:
        model.write(f'gurobi-general.{ending}')

    other = Docplex('general')
    x, u, y = other.integer_var(-3, 9, 'x'), other.integer_var(name='u'), other.continuous_var(0, 4, 'y')
    k, m = other.binary_var('k'), other.binary_var('m')
    other.add_equivalence(k, x + u <= 2)
    other.add_equivalence(m, x == 3, true_value=0)
    other.add(x != 2)
    curve = other.piecewise(-1, [(0, 0), (2, 10), (2, 4), (5, -1)], 1)
    other.minimize(other.abs(y - 1) - curve(x) - other.max(x, y) / 2 + k + u - m)
    other.export_as_lp('cplex-general.lp')
    other.export_as_mps('cplex-general.mps')
    print('optima:', model.ObjVal, other.solve().objective_value)


def starts():
    """Solutions of the first model, in each style that has names."""
    import gurobipy
    from docplex.mp.model_reader import ModelReader
    from highspy import Highs

    model = Highs()
    model.readModel('gurobi.mps')
    model.run()
    for style, name in [(0, 'highs.sol'), (1, 'highs-pretty.sol'), (4, 'highs-sparse.sol')]:
        model.writeSolution(name, style)
    for style in ['normal', 'all', 'csv']:
        command = ['cbc', 'glpk.mps', 'solve', 'printingOptions', style, 'solution', f'cbc-{style}.sol']
        subprocess.run(command, check=True)
    model = gurobipy.read('gurobi.mps')
    model.Params.JSONSolDetail = 1
    model.optimize()
    model.write('gurobi.mst')
    model.write('gurobi.json')
    solution = ModelReader.read('ortools.mps').solve()
    open('docplex.mst', 'w').write(solution.export_as_mst_string())
    open('docplex.json', 'w').write(solution.export_as_json_string())


globals()[sys.argv[1]]()
