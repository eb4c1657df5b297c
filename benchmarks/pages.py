"""Reads the harness's CSV files, and puts Markdown tables between marker comments in a page."""

import csv
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

Row = dict[str, str]


def read_cases(folder: Path) -> dict[str, list[Row]]:
    """The rows of each case, by its name. ScaJAC's row comes first."""
    cases = {
        path.stem: list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        for path in sorted(folder.glob("*.csv"))
    }
    if not cases:
        sys.exit(f"error: there are no results in {folder}")
    return cases


def save_rows(path: Path, cases: dict[str, list[Row]]) -> None:
    """All cases in one CSV file."""
    rows = [{"case": name, **row} for name, case in cases.items() for row in case]
    columns = list(dict.fromkeys(column for row in rows for column in row))
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def table(header: Sequence[str], rows: Iterable[Sequence[object]], labels: int = 1) -> str:
    """The first `labels` columns are aligned left, and the figures right."""
    rule = ["---"] * labels + ["--:"] * (len(header) - labels)
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [header, rule, *rows])


def figure(value: float) -> str:
    """Three significant digits, without an exponent."""
    exponent = int(f"{value:.2e}".partition("e")[2])
    return f"{value:.{max(2 - exponent, 0)}f}"


def power(text: str) -> str:
    """A field of the CSV as 1e-15."""
    return re.sub(r"e\+?(-?)0?(?=\d)", r"e\1", f"{float(text):.0e}") if text else "-"


def share(row: Row, phase: str) -> float:
    """The percentage of ScaJAC's time that went into a phase."""
    return 100 * float(row[f"scajac_{phase}_seconds"]) / float(row["seconds"])


def publish(page: Path, sections: dict[str, str]) -> None:
    """Prints each section, and puts it between `<!-- begin NAME -->` and `<!-- end NAME -->`."""
    text = original = page.read_text(encoding="utf-8") if page.exists() else ""
    for name, section in sections.items():
        print(f"\n{name}\n\n{section}")
        begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
        before, _, rest = text.partition(begin)
        _, found, after = rest.partition(end)
        if found:
            text = f"{before}{begin}\n\n{section}\n\n{end}{after}"
        else:
            print(f"note: {page} has no markers for {name}", file=sys.stderr)
    if text != original:
        page.write_text(text, encoding="utf-8")
