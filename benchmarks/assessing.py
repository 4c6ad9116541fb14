"""`lydskjema assess` on 3,000 rooms, from the start of its process to the last row.

BENCHMARK_CHECKOUT names another checkout, such as an earlier release's, to run in turn with this.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks._tools import Figure, milliseconds
from benchmarks.importing import rows_of
from tests.support.files.spreadsheet_files import HEADER, as_csv


def run() -> Iterator[Figure]:
    checkouts = {"": Path(__file__).parents[1]}
    if other := os.environ.get("BENCHMARK_CHECKOUT"):
        checkouts[", the other checkout"] = Path(other)
    times: dict[str, list[float]] = {name: [] for name in checkouts}
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "rooms.csv")).write_bytes(as_csv([HEADER, *rows_of(3000)]))
        for _ in range(5):
            for name, checkout in checkouts.items():
                times[name].append(milliseconds(partial(_assess, checkout, file)) / 1000)
    for name, own in times.items():
        yield Figure(f"assess, 3000 rooms{name}", f"{min(own):.1f}–{max(own):.1f} s", "as 0.1.0")


def _assess(checkout: Path, file: Path) -> None:
    command = [sys.executable, "-m", "worksheets", "assess", file]
    done = subprocess.run(command, cwd=checkout, capture_output=True, check=True)
    assert done.stdout.count(b"\n") == 3001
