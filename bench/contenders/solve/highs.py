"""Takes one request of the speed benchmark in JSON, and prints the answer in JSON."""

import json
import sys

from highspy import Highs, HighsModelStatus, HighsStatus
from printing import finite, print_record

STATUSES = {
    HighsModelStatus.kOptimal: "optimal",
    HighsModelStatus.kInfeasible: "infeasible",
    HighsModelStatus.kUnbounded: "unbounded",
    HighsModelStatus.kUnboundedOrInfeasible: "infeasible-or-unbounded",
    HighsModelStatus.kTimeLimit: "time-limit",
}


def solve(request: dict) -> dict:
    highs = Highs()
    options = {
        "output_flag": False,
        "mip_rel_gap": 0.0,
        "random_seed": request["seed"],
        "threads": request["threads"],
        "parallel": "on" if request["threads"] > 1 else "off",
        "time_limit": float(request["timeLimit"]),
    }
    for name, value in options.items():
        if highs.setOptionValue(name, value) == HighsStatus.kError:
            sys.exit(f"HiGHS refuses the option {name}")
    if highs.readModel(request["path"]) == HighsStatus.kError:
        sys.exit(f"HiGHS cannot read {request['path']}")

    found: list[float] = []

    def on_solution(event) -> None:
        found.append(event.data_out.running_time)
        print_record(event.data_out.objective_function_value)

    highs.cbMipImprovingSolution.subscribe(on_solution)
    highs.run()
    status = STATUSES.get(highs.getModelStatus(), highs.getModelStatus().name)
    info = highs.getInfo()
    return {
        "status": status,
        "objective": info.objective_function_value if status == "optimal" or found else None,
        "bound": finite(info.mip_dual_bound) if found else None,
        "nodes": max(0, info.mip_node_count),
        "firstSeconds": found[0] if found else None,
        "bestSeconds": found[-1] if found else None,
    }


print(json.dumps(solve(json.loads(sys.argv[1]))))
