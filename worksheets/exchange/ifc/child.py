"""The process that parses a stranger's model. It writes one JSON object a line: see `reading`."""

import contextlib
import json
import os
import resource
import sys
from dataclasses import asdict
from typing import Any, TextIO

MOST_SPACES = 5000


def _measure(path: str, output: TextIO) -> dict[str, Any]:
    # Imported after the limits are set.
    import ifcopenshell

    from worksheets.exchange.ifc.survey.contents import contents_of
    from worksheets.exchange.ifc.survey.whole import TooTall, survey

    reached = 0

    def report(percent: float) -> None:
        nonlocal reached
        if percent >= reached + 2:
            reached = int(percent)
            print(json.dumps({"progress": reached}), file=output, flush=True)

    try:
        file = ifcopenshell.open(path)
    except (ifcopenshell.Error, OSError):
        return {"refusal": "damaged"}
    if not (count := len(file.by_type("IfcSpace"))):
        return {"refusal": "no-spaces"}
    if count > MOST_SPACES:
        return {"refusal": "many-spaces"}
    report(10)
    contents = contents_of(file, lambda share: report(10 + 55 * share))
    try:
        model = survey(contents, lambda share: report(70 + 25 * share))
    except TooTall:
        return {"refusal": "units"}
    if all(space.volume is None for space in model.spaces):
        return {"refusal": "no-shapes"}
    return {"model": asdict(model)}


def main(path: str, megabytes: str, seconds: str) -> None:
    # The limit on processor time ends it even if its parent is gone.
    limits = {
        resource.RLIMIT_AS: int(megabytes) << 20,
        resource.RLIMIT_CPU: int(seconds) + 5,
        resource.RLIMIT_CORE: 0,
    }
    for kind, most in limits.items():
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(kind, (most, most))
    # What the libraries print must not mix with the result.
    output = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    try:
        result = _measure(path, output)
    except MemoryError:
        result = {"refusal": "memory"}
    print(json.dumps(result), file=output, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
