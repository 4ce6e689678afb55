"""Solves models through PuLP's SCIP_CMD with the dscip on the PATH, and prints what PuLP made of each answer."""

import json
import os
import random
import subprocess
import warnings

import pulp

warnings.simplefilter('ignore')


def cafe(least_sales=0):
    model = pulp.LpProblem('cafe', pulp.LpMaximize)
    tea = pulp.LpVariable('#tea', 0, cat='Integer')
    cake = pulp.LpVariable("gâteau_(1,'a')", 0, cat='Integer')
    waste = pulp.LpVariable('waste', 0)
    model += 2 * tea + 6 * cake - waste
    model += 2 * cake <= 7
    model += tea + 2 * cake <= 10
    model += tea + cake >= least_sales
    return model


def endless():
    model = pulp.LpProblem('endless', pulp.LpMaximize)
    x, y = (pulp.LpVariable(name, 0, cat='Integer') for name in 'xy')
    model += x + y
    model += x - y >= 1
    return model


def market_split():
    """Easy to satisfy, thanks to its slacks, and far too hard to prove. Its bound is 1000."""
    dice = random.Random(1)
    model = pulp.LpProblem('split')
    x = [pulp.LpVariable(f'x{k}', cat='Binary') for k in range(60)]
    slacks = [pulp.LpVariable(f'slack{k}', 0) for k in range(7)]
    model += pulp.lpSum(slacks) + pulp.LpVariable('base', 1000)
    for slack in slacks:
        weights = [dice.randrange(100) for _ in x]
        model += pulp.lpDot(weights, x) + slack == sum(weights) // 2
    return model


def solve(model, options=('threads=1',), **arguments):
    solver = pulp.SCIP_CMD(path='dscip', msg=False, logPath='scip.log', options=list(options), **arguments)
    try:
        model.solve(solver)
    except subprocess.CalledProcessError as error:
        return {'exit': error.returncode}
    finally:
        with open('scip.log', 'a+') as file:
            file.seek(0)
            log = file.read()
        os.remove('scip.log')
    return {
        'status': pulp.LpStatus[model.status],
        'objective': model.objective.value(),
        'values': {variable.name: variable.value() for variable in model.variables()},
        'valid': model.valid(1e-6),
        'log': log,
    }


answers = {
    'optimal': solve(cafe(), options=[], threads=2),
    'infeasible': solve(cafe(least_sales=11)),
    'unbounded': solve(endless()),
    'limited': solve(market_split(), timeLimit=2),
    'unsolved': solve(market_split(), timeLimit=0),
    'gap': solve(market_split(), options=['parallel/maxnthreads=3'], gapRel=0.5),
    'absoluteGap': solve(market_split(), gapAbs=500),
    'nodes': solve(market_split(), maxNodes=5),
    'refused': solve(cafe(), options=['-c', 'presolve']),
}
print(json.dumps(answers))
