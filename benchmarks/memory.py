"""The memory of each route, for docs/performance.md. Nothing is timed. runs.py lists further variables.

ORDER  default 1500
"""

from pages import Row, publish, read_cases, table
from runs import DOCS, Cases, setting

# The title and the harness's options.
ROUTES: dict[str, tuple[str, str]] = {
    "one": ("Ordinary input, one stage", "--set stages=1"),
    "two": ("Ordinary input, two stages", "--set stages=2"),
    "graded": ("Graded input", "--generate graded"),
    "full": ("Graded input with `SCAJAC_ACCURACY=full`", "--generate graded --set accuracy=full"),
}
FORMS: dict[str, str] = {"matrix": "Matrix", "pair": "Pair", "factor": "Factor", "svd": "SVD"}


def cell(row: Row) -> str:
    counted, resident = (float(row[name]) / float(row["local_bytes"]) for name in ("scajac_matrix_bytes", "peak_bytes"))
    return f"{counted:.1f} / {resident:.1f}"


def main() -> None:
    runs, common = Cases("memory"), f"--order {setting('ORDER', 1500)} --against none --sample 16"
    for form in FORMS:
        for route, (_, options) in ROUTES.items():
            runs.compare(f"{route}-{form}", 1, f"--form {form} {common} {options}")
    runs.exit_if_any_failed()
    cases = {name: rows[0] for name, rows in read_cases(runs.folder).items()}
    rows = ([title, *(cell(cases[f"{route}-{form}"]) for form in FORMS)] for route, (title, _) in ROUTES.items())
    header = [f"n = {cases['one-matrix']['n']} on one rank", *FORMS.values()]
    publish(DOCS / "performance.md", {"memory": table(header, rows)})


if __name__ == "__main__":
    main()
