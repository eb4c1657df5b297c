"""Times each distributed routine of our own beside ScaLAPACK's, by phases.rs, for docs/architecture.md.

runs.py lists further variables.

    ORDER  default 3000
    RANKS  default 2
"""

import json
import subprocess

from pages import Row, figure, publish, read_cases, table
from runs import DOCS, Cases, on_ranks, setting


def build() -> str:
    """Returns the path of the program."""
    command = ["cargo", "bench", "--locked", "--features=phase-benchmark", "--bench=phases", "--no-run"]
    messages = subprocess.check_output([*command, "--message-format=json-render-diagnostics"]).splitlines()
    return str([message["executable"] for message in map(json.loads, messages) if message.get("executable")][-1])


def cells(row: Row) -> list[str]:
    ours, theirs = float(row["seconds"]), float(row["peer_seconds"])
    return [row["routine"], f"`{row['peer']}`", figure(ours), figure(theirs), f"{ours / theirs:.2f}"]


def main() -> None:
    runs = Cases("phases")
    runs.run("phases.csv", on_ranks(setting("RANKS", 2), [build(), setting("ORDER", 3000)]))
    runs.exit_if_any_failed()
    rows = read_cases(runs.folder)["phases"]
    header = [f"n = {rows[0]['n']} on {rows[0]['grid']} ranks", "Peer", "Our seconds", "Its seconds", "Ratio"]
    publish(DOCS / "architecture.md", {"phases": table(header, map(cells, rows), labels=2)})


if __name__ == "__main__":
    main()
