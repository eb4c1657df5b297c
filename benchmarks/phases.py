"""The table of docs/architecture.md, from the rows that phases.sh has kept."""

from pages import Row, figure, folders, publish, read_cases, table


def cells(row: Row) -> list[str]:
    ours, theirs = float(row["seconds"]), float(row["peer_seconds"])
    return [row["routine"], f"`{row['peer']}`", figure(ours), figure(theirs), f"{ours / theirs:.2f}"]


def main() -> None:
    results, docs = folders()
    rows = read_cases(results)["phases"]
    header = [f"n = {rows[0]['n']} on {rows[0]['grid']} ranks", "Peer", "Our seconds", "Its seconds", "Ratio"]
    publish(docs / "architecture.md", {"phases": table(header, map(cells, rows), labels=2)})


if __name__ == "__main__":
    main()
