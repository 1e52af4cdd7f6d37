"""Orders a second through the Python module and through py3dbp, in one run: checkout.py FOLDER [SECONDS]

FOLDER has items.csv and boxes.csv of the data set `cartons`. SECONDS is the limit for one order.
"""

import csv
import statistics
import sys
import time
from collections import defaultdict
from pathlib import Path
from typing import Any

import packlab
import py3dbp

Rows = list[dict[str, Any]]


def read(folder: Path) -> tuple[list[Rows], Rows]:
    orders = defaultdict(list)
    for order, quantity, _, *numbers in csv.reader((folder / "items.csv").read_text().splitlines()):
        *size, weight = map(int, numbers)
        orders[order].append({"size": size, "quantity": int(quantity), "weight": weight})
    cartons = [
        {"id": row[0], "size": list(map(int, row[5:8])), "max_weight": int(row[8]) - int(row[4]), "cost": 1}
        for row in csv.reader((folder / "boxes.csv").read_text().splitlines())
    ]
    return list(orders.values()), cartons


def cartons_by_py3dbp(order: Rows, cartons: Rows) -> int:
    """It fills the bins that it is given and chooses none. So each carton is tried, and the fullest kept."""
    waiting = [item for item in order for _ in range(item["quantity"])]
    count = 0
    while waiting:
        least = waiting
        for carton in cartons:
            packer = py3dbp.Packer()
            packer.add_bin(py3dbp.Bin(carton["id"], *carton["size"], carton["max_weight"]))
            for item in waiting:
                packer.add_item(py3dbp.Item(item, *item["size"], item["weight"]))
            packer.pack(bigger_first=True, number_of_decimals=0)
            least = min(least, [each.name for each in packer.bins[0].unfitted_items], key=len)
            if not least:
                break
        if len(least) == len(waiting):
            raise ValueError("py3dbp places none of these items")
        waiting, count = least, count + 1
    return count


def main(folder: str, seconds: str = "0.01") -> None:
    orders, cartons = read(Path(folder))
    own, peer, beyond = [], [], []
    own_count = peer_count = 0
    for order in orders:
        start = time.perf_counter()
        plan = packlab.solve(order, containers=cartons, time_limit=float(seconds), threads=1)
        own.append(time.perf_counter() - start)
        beyond.append(own[-1] - plan.seconds)
        own_count += len(plan.containers)
        start = time.perf_counter()
        peer_count += cartons_by_py3dbp(order, cartons)
        peer.append(time.perf_counter() - start)
    for name, times, count in (("packlab", own, own_count), ("py3dbp", peer, peer_count)):
        print(
            f"{name}: {len(times) / sum(times):.0f} orders a second, median {1e3 * statistics.median(times):.3f} ms, "
            f"{count} cartons for {len(times)} orders"
        )
    slowest = statistics.quantiles(beyond, n=100)[-1]
    print(f"beyond the solver: mean {1e3 * statistics.mean(beyond):.3f} ms, 99th percentile {1e3 * slowest:.3f} ms")


if __name__ == "__main__":
    main(*sys.argv[1:])
