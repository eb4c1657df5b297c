"""The table of docs/methods.md, from the cases that experiments.sh has kept."""

from pages import Row, figure, folders, power, publish, read_cases, save_rows, share, table

METHODS = ["hb", "hbc", "hbsc", "hf", "hfc", "hfsc", "tb", "tbc", "tf", "tfc", "tfdc"]
LAYOUTS = {"ours": "Our layout", "paper": "The paper's layout"}
COLUMNS = ["sweeps", "seconds", "orthogonality", "communication"]


def cells(case: list[Row]) -> list[str]:
    if not case:
        return ["-"] * len(COLUMNS)
    row = case[0]
    communication = f"{share(row, 'communication'):.0f} %"
    return [row["scajac_sweeps"], figure(float(row["seconds"])), power(row["orthogonality"]), communication]


def main() -> None:
    results, docs = folders()
    cases = read_cases(results)
    save_rows(docs / "methods.csv", cases)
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
    publish(docs / "methods.md", {"experiments": f"{caption}\n\n{table(header, rows)}"})


if __name__ == "__main__":
    main()
