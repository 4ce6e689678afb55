"""Solves models through Pyomo with the dscip on the PATH, and prints what Pyomo made of each answer."""

import json
import os
import random

import pyomo.environ as pyo
from pyomo.common.errors import ApplicationError
from pyomo.common.log import LoggingIntercept


def cafe(least_sales=0):
    model = pyo.ConcreteModel()
    model.tea = pyo.Var(domain=pyo.NonNegativeIntegers)
    model.cake = pyo.Var(domain=pyo.NonNegativeIntegers)
    model.open = pyo.Var(domain=pyo.Binary)
    model.tip = pyo.Var(bounds=(0, 9))
    model.rows = pyo.ConstraintList()
    model.rows.add(2 * model.cake <= 7 * model.open)
    model.rows.add(model.tea + 2 * model.cake <= 10)
    model.rows.add(model.tea + model.cake >= least_sales)
    model.profit = pyo.Objective(
        expr=2 * model.tea + 6 * model.cake - model.open - (model.tip - 1.5) ** 2 + 100, sense=pyo.maximize
    )
    return model


def market_split(offset=0):
    """Easy to satisfy, thanks to its slacks, and far too hard to prove."""
    dice = random.Random(1)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(60), domain=pyo.Binary)
    model.slack = pyo.Var(range(7), domain=pyo.NonNegativeReals)
    model.rows = pyo.ConstraintList()
    for slack in model.slack.values():
        weights = [dice.randrange(100) for _ in model.x]
        model.rows.add(sum(w * x for w, x in zip(weights, model.x.values())) + slack == sum(weights) // 2)
    model.loss = pyo.Objective(expr=sum(model.slack.values()) + offset)
    return model


def needle():
    """Has a planted solution, which a solver will not find by itself. Its variables start at that solution."""
    dice = random.Random(2)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(60), domain=pyo.Binary, initialize=lambda *_: dice.randrange(2))
    model.total = pyo.Var(initialize=sum(x.value for x in model.x.values()))
    model.rows = pyo.ConstraintList()
    for _ in range(7):
        row = sum(dice.randrange(100) * x for x in model.x.values())
        model.rows.add(row == pyo.value(row))
    model.rows.add(model.total == sum(model.x.values()))
    model.loss = pyo.Objective(expr=model.total)
    return model


def without_values(model, *variables):
    for name in variables:
        for variable in model.component(name).values():
            variable.value = None
    return model


def workshop(sense, domain=pyo.NonNegativeReals):
    """The best plan is 2 doors and 6 windows, for 36. Another hour in the last two plants earns 1.5 and 1."""
    model = pyo.ConcreteModel()
    model.doors = pyo.Var(domain=pyo.NonNegativeReals)
    model.windows = pyo.Var(domain=pyo.NonNegativeReals)
    model.stools = pyo.Var(domain=domain)
    model.rows = pyo.ConstraintList()
    model.rows.add(model.doors <= 4)
    model.rows.add(2 * model.windows <= 12)
    model.rows.add(3 * model.doors + 2 * model.windows + 5 * model.stools <= 18)
    profit = 3 * model.doors + 5 * model.windows + model.stools
    model.goal = pyo.Objective(expr=profit if sense == pyo.maximize else -profit, sense=sense)
    return model


def endless():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(2), domain=pyo.NonNegativeIntegers)
    model.rows = pyo.ConstraintList()
    model.rows.add(model.x[0] - model.x[1] >= 1)
    model.gain = pyo.Objective(expr=model.x[0] + model.x[1], sense=pyo.maximize)
    return model


def run(solver, model, **arguments):
    for name in ('dual', 'rc', 'bestbound', 'relmipgap', 'absmipgap'):
        model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
    with LoggingIntercept() as log:
        try:
            results = solver.solve(model, load_solutions=False, **arguments)
        except ApplicationError:
            return {'error': log.getvalue()}, None
    answer = {'condition': str(results.solver.termination_condition), 'code': results.solver.id}
    if len(results.solution) > 0 and len(results.solution(0).variable) > 0:
        model.solutions.load_from(results)
        rows = list(model.rows.values())
        goal = next(model.component_data_objects(pyo.Objective))
        answer['violation'] = max(0, *(-min(row.lslack(), row.uslack()) for row in rows))
        answer['objective'] = pyo.value(goal)
        answer['values'] = {v.name: v.value for v in model.component_data_objects(pyo.Var)}
        answer['message'] = results.solver.message
        answer['duals'] = [model.dual.get(row) for row in rows]
        answer['rc'] = {variable.name: cost for variable, cost in model.rc.items()}
        answer.update({name: model.component(name).get(goal) for name in ('bestbound', 'relmipgap', 'absmipgap')})
    return answer, results


def solve(model, **options):
    return run(pyo.SolverFactory('dscip'), model, options=options)[0]


def scip():
    solver = pyo.SolverFactory('scip', executable='dscip')
    # Pyomo's two seconds would make the test depend on the machine's load.
    solver._version_timeout = 60
    return solver


def solve_as_scip(model, options):
    answer, results = run(scip(), model, options=options)
    if results is not None:
        answer['log'] = {name: str(getattr(results.solver, name)) for name in ('primal_bound', 'dual_bound', 'gap', 'node_count')}
        answer['bounds'] = [str(results.problem.lower_bound), str(results.problem.upper_bound)]
    return answer


answers = {
    'optimal': solve(cafe(), threads=2),
    'infeasible': solve(cafe(least_sales=11), threads=1),
    'unbounded': solve(endless(), threads=1),
    'limited': solve(market_split(), threads=1, timelimit=2),
    'gap': solve(market_split(offset=1000), threads=1, mipgap=0.5),
    'maximum': solve(workshop(pyo.maximize), threads=1),
    'minimum': solve(workshop(pyo.minimize, pyo.NonNegativeIntegers), threads=1),
    'planted': needle().total.value,
    'started': solve(needle(), threads=1, nodelimit=1),
    'partlyStarted': solve(without_values(needle(), 'total'), threads=1, nodelimit=1),
    'unstarted': solve(without_values(needle(), 'x', 'total'), threads=1, nodelimit=1),
    'misspelt': solve(cafe(), thraeds=1),
}
# The options of `scip.set` must count even where the user's shell has options for dscip.
os.environ['dscip_options'] = 'threads=1'
answers['scip'] = {
    'version': scip().version(),
    'optimal': solve_as_scip(cafe(), {'threads': 2, 'presolving/donotmultaggr': True}),
    'infeasible': solve_as_scip(cafe(least_sales=11), {}),
    'limited': solve_as_scip(market_split(offset=1000), {'limits/time': 1}),
    'gap': solve_as_scip(market_split(offset=1000), {'limits/gap': 0.5}),
    'nodes': solve_as_scip(market_split(), {'limits/nodes': 5}),
    'misspelt': solve_as_scip(cafe(), {'thraeds': 1}),
    'unknownParameter': solve_as_scip(cafe(), {'limits/tmie': 1}),
}
# An infeasible start gives a warning with the word "infeasible".
badly_started = endless()
badly_started.x[0].value, badly_started.x[1].value = 1, 5
answers['scip']['unbounded'] = solve_as_scip(badly_started, {})
print(json.dumps(answers))
