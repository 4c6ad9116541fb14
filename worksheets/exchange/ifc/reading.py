"""Reading a model in a process of its own, with bounded time and memory."""

import json
import logging
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import worksheets
from acoustics.core.text import Text
from worksheets.exchange.ifc import files
from worksheets.exchange.ifc.building import Model
from worksheets.exchange.ifc.child import MOST_SPACES
from worksheets.exchange.spreadsheets.files.tables import Unreadable

logger = logging.getLogger(__name__)
MOST_SECONDS = 600
MOST_MEMORY_MEGABYTES = 4096
NOT_INSTALLED = Text(
    "Reading models needs packages that are not installed. Run: pip install 'lydskjema[ifc]'"
)
_TOO_HEAVY = Text(
    "The model cannot be read within {minutes} minutes and {memory} GB of memory. Ask the "
    "architect for an export of one building with only spaces, walls, slabs, roofs, windows and "
    "doors.",
    minutes=MOST_SECONDS // 60,
    memory=MOST_MEMORY_MEGABYTES // 1024,
)
_REFUSALS = {
    "damaged": files.DAMAGED,
    "memory": _TOO_HEAVY,
    "no-spaces": Text(
        "The model has no spaces. Ask the architect to export it with rooms or zones as IfcSpace."
    ),
    "no-shapes": Text(
        "The model's spaces have no shapes. Ask the architect to export them with 3D geometry."
    ),
    "many-spaces": Text(
        "The model has over {most} spaces. Ask the architect for one file for each building.",
        most=MOST_SPACES,
    ),
    "units": Text(
        "The model is over a kilometre tall. Ask the architect to check its unit of length."
    ),
}
_FAILED = Text(
    "The model could not be measured. Ask the architect to export it again as IFC2x3 or IFC4, with "
    "only spaces, walls, slabs, roofs, windows and doors."
)


def is_installed() -> bool:
    return all(map(find_spec, ("ifcopenshell", "shapely")))


def model_from(data: dict[str, Any]) -> Model:
    """The reverse of `dataclasses.asdict`."""
    from pydantic import TypeAdapter  # Slow to load, and most commands have no model.

    return TypeAdapter(Model).validate_python(data)


def read_model(content: bytes, progress: Callable[[int], None] = lambda percent: None) -> Model:
    """Raises `Unreadable`, with what to ask the architect for."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.ifc")
        files.unpack(content, path)
        if not is_installed():
            raise Unreadable(NOT_INSTALLED)
        result = _run(path, progress)
    if "model" not in result:
        raise Unreadable(_REFUSALS.get(result.get("refusal", ""), _FAILED))
    return model_from(result["model"])


def _run(path: Path, progress: Callable[[int], None]) -> dict[str, Any]:
    command = [sys.executable, "-P", "-m", "worksheets.exchange.ifc.child", str(path)]
    command += [str(MOST_MEMORY_MEGABYTES), str(MOST_SECONDS)]
    # None of the installation's secrets, and no threads that each reserve memory.
    kept = ("PATH", "HOME", "LD_LIBRARY_PATH")
    environment = {name: os.environ[name] for name in kept if name in os.environ}
    roots = [str(Path(worksheets.__file__).parent.parent), os.environ.get("PYTHONPATH", "")]
    environment["PYTHONPATH"] = os.pathsep.join(filter(None, roots))
    environment |= {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}
    result: dict[str, Any] = {}
    with (
        tempfile.TemporaryFile() as errors,
        subprocess.Popen(
            command,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=errors,
        ) as child,
    ):
        timer = threading.Timer(MOST_SECONDS, child.kill)
        timer.start()
        try:
            for line in child.stdout or ():
                result = json.loads(line) if line.endswith(b"\n") else {}
                if "progress" in result:
                    progress(result["progress"])
        finally:
            is_late = timer.finished.is_set()
            timer.cancel()
            child.kill()
        if "model" in result or "refusal" in result:
            return result
        if is_late:
            raise Unreadable(_TOO_HEAVY)
        errors.seek(max(0, errors.seek(0, os.SEEK_END) - 2000))
        logger.info("A model could not be read: %s", errors.read().decode(errors="replace"))
    return {}
