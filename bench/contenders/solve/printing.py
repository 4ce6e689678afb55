"""What the contenders in Python share."""

import json
import math
import time


def print_record(objective: float) -> None:
    """Prints at once, so that the trail survives a run that has to be killed."""
    at = 1000 * time.clock_gettime(time.CLOCK_MONOTONIC)
    print(json.dumps({"type": "record", "objective": objective, "at": at}), flush=True)


def finite(value: float) -> "float | None":
    """JSON has no infinity."""
    return value if math.isfinite(value) else None
