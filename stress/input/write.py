"""Has one real tool write seeded models in each of its formats: python write.py TOOL COUNT FOLDER

TOOL.json then lists each file with its optimum, or null if the model is infeasible. Run the tool `optima` first: it has
HiGHS solve the models as they are built, without any file.
"""

import json
import random
import sys
from math import inf
from types import SimpleNamespace

NAMES = ['x{}', 'ore-{}', 'w*h{}', 'flow[{},a]', 'f({})', '{}nd', 'a+b{}', 'e{}', 'p.{}', 'v_{}', 'bin{}', 'q^{}']


def make(seed):
    """A bounded model around a feasible point. One in ten has a row that may cut off every solution."""
    dice = random.Random(seed)
    quarter = lambda low, high: dice.randint(4 * low, 4 * high) / 4
    variables, rows, point = [], [], []
    for k in range(dice.randint(2, 8)):
        kind = dice.choice(['real', 'real', 'integer', 'integer', 'binary'])
        at = dice.randint(0, 1) if kind == 'binary' else dice.randint(-6, 6)
        lower = dice.choice([-inf, at, at - 3, 0 if at >= 0 else -9])
        upper = dice.choice([inf, at, at + 1, at + 4])
        if kind == 'binary':
            lower, upper = 0, 1
        unused = k > 1 and dice.random() < 0.15
        cost = 0 if unused else dice.choice([0, quarter(-5, 5), quarter(-5, 5)]) if k else 1.5
        name = dice.choice(NAMES).format(k)
        variables.append(SimpleNamespace(name=name, kind=kind, lower=lower, upper=upper, cost=cost, unused=unused))
        point.append(at)
        if not unused and upper - lower == inf:
            rows.append(SimpleNamespace(terms={k: 1}, lower=-12, upper=12))
    used = [k for k, variable in enumerate(variables) if not variable.unused]
    for _ in range(dice.randint(1, 5)):
        terms = {k: quarter(-4, 4) or 1 for k in dice.sample(used, dice.randint(1, len(used)))}
        at = sum(value * point[k] for k, value in terms.items())
        lower, upper = dice.choice([(at, at), (-inf, at + 2), (at - 1.5, inf), (at - 2, at + 3.25)])
        rows.append(SimpleNamespace(terms=terms, lower=lower, upper=upper))
    if seed % 10 == 0:
        rows.append(SimpleNamespace(terms={0: 1, 1: 1}, lower=20, upper=inf))
    return SimpleNamespace(variables=variables, rows=rows, maximize=dice.random() < 0.5, constant=quarter(-3, 3) * (seed % 2))


def finite(bound):
    return None if abs(bound) == inf else bound


def comparisons(row, body):
    """For tools without ranges."""
    if row.lower == row.upper:
        return [body == row.lower]
    return ([body >= row.lower] if row.lower > -inf else []) + ([body <= row.upper] if row.upper < inf else [])


def total(model, x):
    return sum(v.cost * x[k] for k, v in enumerate(model.variables) if v.cost) + model.constant


def body(row, x):
    return sum(value * x[k] for k, value in row.terms.items())


def in_highs(model):
    import highspy

    solver = highspy.Highs()
    solver.silent()
    for k, v in enumerate(model.variables):
        solver.addCol(v.cost, v.lower, v.upper, 0, [], [])
        solver.passColName(k, v.name)
        if v.kind != 'real':
            solver.changeColIntegrality(k, highspy.HighsVarType.kInteger)
    for row in model.rows:
        solver.addRow(row.lower, row.upper, len(row.terms), list(row.terms), list(row.terms.values()))
    solver.changeObjectiveOffset(model.constant)
    solver.changeObjectiveSense(highspy.ObjSense.kMaximize if model.maximize else highspy.ObjSense.kMinimize)
    return solver


def optimum_of(model):
    solver = in_highs(model)
    solver.setOptionValue('mip_rel_gap', 0)
    solver.run()
    status = solver.modelStatusToString(solver.getModelStatus())
    assert status in ['Optimal', 'Infeasible'], status
    return solver.getObjectiveValue() if status == 'Optimal' else None


# Each tool yields its files. Where a format cannot hold part of the model, it also yields how that changes the optimum.


def highs(model, stub):
    for path in [f'{stub}.lp', f'{stub}.mps']:
        in_highs(model).writeModel(path)
        yield path, None


def pulp(model, stub):
    import pulp

    problem = pulp.LpProblem('model', pulp.LpMaximize if model.maximize else pulp.LpMinimize)
    kinds = {'real': 'Continuous', 'integer': 'Integer', 'binary': 'Binary'}
    x = [pulp.LpVariable(v.name, finite(v.lower), finite(v.upper), kinds[v.kind]) for v in model.variables]
    problem += total(model, x)
    for row in model.rows:
        for comparison in comparisons(row, body(row, x)):
            problem += comparison
    problem.writeLP(f'{stub}.lp')
    problem.writeMPS(f'{stub}.mps')
    for ending in ['lp', 'mps']:
        yield f'{stub}.{ending}', lambda optimum: optimum - model.constant


def pyomo(model, stub):
    import pyomo.environ as pyo

    built = pyo.ConcreteModel()
    kinds = {'real': pyo.Reals, 'integer': pyo.Integers, 'binary': pyo.Binary}
    x = [pyo.Var(domain=kinds[v.kind], bounds=(finite(v.lower), finite(v.upper))) for v in model.variables]
    for v, variable in zip(model.variables, x):
        built.add_component(v.name, variable)
    built.rows = pyo.ConstraintList()
    for row in model.rows:
        built.rows.add((finite(row.lower), body(row, x), finite(row.upper)))
    built.goal = pyo.Objective(expr=total(model, x), sense=pyo.maximize if model.maximize else pyo.minimize)
    for ending in ['lp', 'mps', 'nl']:
        built.write(f'{stub}.{ending}', io_options={'symbolic_solver_labels': len(model.rows) % 2 == 0})
        yield f'{stub}.{ending}', None


def scip(model, stub):
    import pyscipopt

    built = pyscipopt.Model()
    built.hideOutput()
    kinds = {'real': 'C', 'integer': 'I', 'binary': 'B'}
    x = [built.addVar(v.name, kinds[v.kind], finite(v.lower), finite(v.upper)) for v in model.variables]
    for row in model.rows:
        built.addCons(pyscipopt.scip.ExprCons(body(row, x), finite(row.lower), finite(row.upper)))
    built.setObjective(total(model, x), 'maximize' if model.maximize else 'minimize')
    for ending in ['lp', 'mps', 'cip', 'pip', 'nl', 'binary.nl']:
        built.setParam('reading/nlreader/binary', ending == 'binary.nl')
        # SCIP cannot read its own PIP files with names such as these.
        built.writeProblem(f'{stub}.{ending}', genericnames=ending == 'pip', verbose=False)
        yield f'{stub}.{ending}', None


def ortools(model, stub):
    from ortools.linear_solver.pywraplp import Solver

    built = Solver.CreateSolver('SCIP')
    x = [built.Var(v.lower, v.upper, v.kind != 'real', v.name) for v in model.variables]
    for row in model.rows:
        added = built.RowConstraint(row.lower, row.upper)
        for k, value in row.terms.items():
            added.SetCoefficient(x[k], value)
    (built.Maximize if model.maximize else built.Minimize)(total(model, x))
    for ending, text in [('lp', built.ExportModelAsLpFormat(False)), ('mps', built.ExportModelAsMpsFormat(False, False))]:
        with open(f'{stub}.{ending}', 'w') as file:
            file.write(text)
        yield f'{stub}.{ending}', None


def linopy(model, stub):
    import linopy

    built = linopy.Model()
    bounded = lambda v: {'binary': True} if v.kind == 'binary' else {'lower': v.lower, 'upper': v.upper, 'integer': v.kind == 'integer'}
    x = [built.add_variables(name=v.name, **bounded(v)) for v in model.variables]
    sum_of = lambda terms: built.linexpr(*[(float(value), x[k]) for k, value in terms])
    for row in model.rows:
        for comparison in comparisons(row, sum_of(row.terms.items())):
            built.add_constraints(comparison)
    # linopy takes no constant in an objective.
    costs = [(k, v.cost) for k, v in enumerate(model.variables) if v.cost]
    built.add_objective(sum_of(costs), sense='max' if model.maximize else 'min')
    for ending in ['lp', 'mps']:
        built.to_file(f'{stub}.{ending}', progress=False)
        yield f'{stub}.{ending}', lambda optimum: optimum - model.constant


def glpk(model, stub):
    import swiglpk as glp

    def kind(lower, upper):
        if lower == upper:
            return glp.GLP_FX
        return [[glp.GLP_FR, glp.GLP_UP], [glp.GLP_LO, glp.GLP_DB]][lower > -inf][upper < inf]

    glp.glp_term_out(glp.GLP_OFF)
    built = glp.glp_create_prob()
    for v in model.variables:
        column = glp.glp_add_cols(built, 1)
        glp.glp_set_col_name(built, column, v.name)
        glp.glp_set_col_bnds(built, column, kind(v.lower, v.upper), v.lower, v.upper)
        glp.glp_set_col_kind(built, column, glp.GLP_CV if v.kind == 'real' else glp.GLP_IV)
    for row in model.rows:
        index = glp.glp_add_rows(built, 1)
        glp.glp_set_row_bnds(built, index, kind(row.lower, row.upper), row.lower, row.upper)
        columns, values = glp.intArray(len(row.terms) + 1), glp.doubleArray(len(row.terms) + 1)
        for place, (k, value) in enumerate(row.terms.items(), 1):
            columns[place], values[place] = k + 1, value
        glp.glp_set_mat_row(built, index, len(row.terms), columns, values)

    def set_objective(sign):
        for column, cost in enumerate([model.constant] + [v.cost for v in model.variables]):
            glp.glp_set_obj_coef(built, column, sign * cost)

    set_objective(1)
    glp.glp_set_obj_dir(built, glp.GLP_MAX if model.maximize else glp.GLP_MIN)
    glp.glp_write_lp(built, None, f'{stub}.lp')
    yield f'{stub}.lp', None
    # GLPK's MPS has no sense, so a maximum is written as the minimum of the negated objective.
    sign = -1 if model.maximize else 1
    set_objective(sign)
    for layout, ending in [(glp.GLP_MPS_DECK, 'fixed.mps'), (glp.GLP_MPS_FILE, 'free.mps')]:
        glp.glp_write_mps(built, layout, None, f'{stub}.{ending}')
        yield f'{stub}.{ending}', lambda optimum: sign * optimum


def main(tool, count, folder):
    models = [make(seed) for seed in range(int(count))]
    if tool == 'optima':
        result = [optimum_of(model) for model in models]
    else:
        # OR-Tools and highspy cannot share a process.
        with open(f'{folder}/optima.json') as file:
            optima = json.load(file)
        result = [
            [path, optimum if optimum is None or change is None else change(optimum)]
            for seed, (model, optimum) in enumerate(zip(models, optima))
            for path, change in globals()[tool](model, f'{folder}/{tool}-{seed}')
        ]
    with open(f'{folder}/{tool}.json', 'w') as file:
        json.dump(result, file)


main(*sys.argv[1:])
