"""The paper's experiments, for docs/methods.md: every method from a cold start, in our layout and in the paper's.

runs.py lists further variables.

    ORDER    default 1000
    RANKS    default 2
    METHODS  default: all eleven
    LAYOUTS  default "ours paper"
"""

import sys

from pages import Row, figure, power, publish, read_cases, save_rows, share, table
from runs import DOCS, Cases, listed, setting

METHODS = ["hb", "hbc", "hbsc", "hf", "hfc", "hfsc", "tb", "tbc", "tf", "tfc", "tfdc"]
LAYOUTS = {"ours": "Our layout", "paper": "The paper's layout"}
COLUMNS = ["sweeps", "seconds", "orthogonality", "communication"]


def cells(case: list[Row]) -> list[str]:
    if not case:
        return ["-"] * len(COLUMNS)
    row = case[0]
    communication = f"{share(row, 'communication'):.0f} %"
    return [row["scajac_sweeps"], figure(float(row["seconds"])), power(row["orthogonality"]), communication]


def measure(order: int, ranks: int) -> Cases:
    runs = Cases("experiments", f"{order}-{ranks}")
    common = f"--generate paper --order {order} --against none --repeat 3 --set start=cold --set ranks={ranks}"
    # The paper has two block columns a rank, and diagonalizes every pivot block of a full block method.
    options = {"ours": "", "paper": f"--set block={-(-order // (2 * ranks))} --set inner_sweeps=30"}
    for layout in listed("LAYOUTS", list(LAYOUTS)):
        if layout not in options:
            sys.exit(f"error: LAYOUTS holds the unknown name {layout}")
        for method in listed("METHODS", METHODS):
            runs.compare(f"{layout}-{method}", ranks, f"{common} --set method={method} {options[layout]}")
    return runs


def main() -> None:
    runs = measure(setting("ORDER", 1000), setting("RANKS", 2))
    cases = read_cases(runs.folder)
    save_rows(DOCS / "methods.csv", cases)
    header = ["Method"]
    for title in LAYOUTS.values():
        header += [f"{title}: {COLUMNS[0]}", *COLUMNS[1:]]
    rows = (
        [method.upper()] + [cell for layout in LAYOUTS for cell in cells(cases.get(f"{layout}-{method}", []))]
        for method in METHODS
    )
    examples = {name.split("-")[0]: case[0] for name, case in cases.items()}
    first = next(iter(examples.values()))
    caption = f"n = {first['n']} on {first['ranks']} ranks." + "".join(
        f" {LAYOUTS[layout]} has {row['scajac_positions']} ring positions and blocks of {row['scajac_block']} columns."
        for layout, row in examples.items()
    )
    publish(DOCS / "methods.md", {"experiments": f"{caption}\n\n{table(header, rows)}"})
    runs.exit_if_any_failed()


if __name__ == "__main__":
    main()
