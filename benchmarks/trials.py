"""The table of docs/accuracy.md, from the summaries that scripts/long-test.sh has kept.

Usage: trials.py LOGS DOCS
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from pages import publish, table

TESTS: dict[str, str] = {"small": "up to 24", "high": "100 to 2000"}
EXCUSES: tuple[str, ...] = ("zero", "deep", "neighbor")


def rows(log: Path, orders: str) -> Iterator[list[object]]:
    summaries = re.findall(r"^accuracy=(\w+)([^\n]*)$.*?^total([^\n]*)$", log.read_text(), re.MULTILINE | re.DOTALL)
    if not summaries:
        sys.exit(f"error: there is no summary in {log}")
    for target, names, figures in summaries:
        total = dict(zip(names.split(), map(float, figures.split()), strict=True))
        counts = total["problems"], total["values"], sum(total[name] for name in EXCUSES), total["unresolved"]
        yield [orders, f"`{target}`", *map(int, counts), int(total["failed"]), f"{total['error/bound']:.2g}"]


def main() -> None:
    results, docs = map(Path, sys.argv[1:])
    header = ["Orders", "Target", "Problems", "Values", "Misses within the limits", "`unresolved`", "Failed checks"]
    cells = (row for name, orders in TESTS.items() for row in rows(results / f"{name}.log", orders))
    publish(docs / "accuracy.md", {"trials": table([*header, "Largest error over its bound"], cells, labels=2)})


if __name__ == "__main__":
    main()
