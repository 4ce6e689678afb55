"""Takes one request of the speed benchmark in JSON, and prints the answer in JSON."""

import gzip
import json
import os
import re
import sys
import threading

# The layer above this one imports pandas, whose loading would count as CP-SAT's time.
from ortools.linear_solver.python.model_builder_helper import ModelBuilderHelper, ModelSolverHelper, SolveStatus
from printing import finite, print_record

STATUSES = {
    SolveStatus.OPTIMAL: "optimal",
    SolveStatus.INFEASIBLE: "infeasible",
    SolveStatus.UNBOUNDED: "unbounded",
    SolveStatus.FEASIBLE: "time-limit",
    SolveStatus.NOT_SOLVED: "time-limit",
}
# This interface tells of solutions only in its log.
SOLUTION_LINE = re.compile(r"#\d+\s+([\d.]+)s\s+best:(\S+)")


def read(path: str) -> ModelBuilderHelper:
    if not re.search(r"\.mps(\.gz)?$", path, re.IGNORECASE):
        sys.exit("CP-SAT reads only MPS files")
    model = ModelBuilderHelper()
    with (gzip.open if path.lower().endswith(".gz") else open)(path, "rb") as file:
        if not model.import_from_mps_string(file.read()):
            sys.exit(f"CP-SAT cannot read {path}")
    return model


def solve_following_log(solver: ModelSolverHelper, model: ModelBuilderHelper) -> list[float]:
    """Returns the times of the solutions. The wheel refuses every log callback, so the log is read from a pipe."""
    found: list[float] = []
    reading, writing = os.pipe()
    sys.stdout = os.fdopen(os.dup(1), "w")
    os.dup2(writing, 1)
    os.close(writing)

    def follow() -> None:
        with os.fdopen(reading, errors="replace") as log:
            for match in filter(None, map(SOLUTION_LINE.match, log)):
                found.append(float(match[1]))
                print_record(float(match[2]))

    follower = threading.Thread(target=follow, daemon=True)
    follower.start()
    solver.solve(model)
    os.dup2(sys.stdout.fileno(), 1)
    follower.join()
    return found


def solve(request: dict) -> dict:
    model = read(request["path"])
    parameters = {
        "num_workers": request["threads"],
        # Its default seed is 1.
        "random_seed": 1 + request["seed"],
        "relative_gap_limit": 0,
        "absolute_gap_limit": 0,
        "log_search_progress": "true",
    }
    solver = ModelSolverHelper("sat")
    solver.set_solver_specific_parameters(" ".join(f"{name}:{value}" for name, value in parameters.items()))
    solver.set_time_limit_in_seconds(request["timeLimit"])
    found = solve_following_log(solver, model)
    solved = solver.has_solution()
    if solved:
        # The log rounds its values, and has none for a model without an objective.
        print_record(solver.objective_value())
    return {
        "status": STATUSES.get(solver.status(), solver.status().name),
        "objective": solver.objective_value() if solved else None,
        "bound": finite(solver.best_objective_bound()) if solved else None,
        "firstSeconds": found[0] if found else None,
        "bestSeconds": found[-1] if found else None,
    }


print(json.dumps(solve(json.loads(sys.argv[1]))), flush=True)
