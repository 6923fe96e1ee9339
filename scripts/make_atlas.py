"""Enumerates and solves all problems on 1 to 5 receivers, and writes assets/atlas.csv."""

from becsi_core.enumeration import graph_numbers
from becsi_ui.views.atlas.table import TABLE, solved

if __name__ == "__main__":
    problems = (solved(count, number) for count in range(1, 6) for number in graph_numbers(count))
    rows = [f"{p.receivers},{p.number},{p.mwais},{p.rate}\n" for p in problems]
    TABLE.write_text("receivers,number,mwais,rate\n" + "".join(rows), "ascii", newline="\n")
    print(f"{len(rows):,} problems written to {TABLE.name}")
