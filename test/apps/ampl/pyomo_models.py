"""Solves models through Pyomo with the dscip on the PATH, and prints what Pyomo made of each answer."""

import json
import random

import pyomo.environ as pyo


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


def market_split():
    """Easy to satisfy, thanks to its slacks, and far too hard to prove."""
    dice = random.Random(1)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(60), domain=pyo.Binary)
    model.slack = pyo.Var(range(7), domain=pyo.NonNegativeReals)
    model.rows = pyo.ConstraintList()
    for slack in model.slack.values():
        weights = [dice.randrange(100) for _ in model.x]
        model.rows.add(sum(w * x for w, x in zip(weights, model.x.values())) + slack == sum(weights) // 2)
    model.loss = pyo.Objective(expr=sum(model.slack.values()))
    return model


def solve(model, **options):
    results = pyo.SolverFactory('dscip').solve(model, options=options, load_solutions=False)
    answer = {'condition': str(results.solver.termination_condition), 'code': results.solver.id}
    if len(results.solution) > 0 and len(results.solution(0).variable) > 0:
        model.solutions.load_from(results)
        rows = model.rows.values()
        answer['violation'] = max(0, *(-min(row.lslack(), row.uslack()) for row in rows))
        answer['objective'] = pyo.value(next(model.component_data_objects(pyo.Objective)))
        answer['values'] = {v.name: v.value for v in model.component_data_objects(pyo.Var)}
    return answer


answers = {
    'optimal': solve(cafe(), threads=2),
    'infeasible': solve(cafe(least_sales=11), threads=1),
    'limited': solve(market_split(), threads=1, timelimit=2),
}
print(json.dumps(answers))
