"""Writes the instances of max-load/ and their reference fills: make_max_load.py LAB.

Each is a fully supported load of br-loads, found in a second, in which each kind may then carry the most that any of
its boxes does. So a packing with that fill is known to exist.
"""

import json
import math
import subprocess
import sys
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent


def run_lab(*arguments: str) -> Any:
    return json.loads(subprocess.run([sys.argv[1], *arguments], capture_output=True, check=True).stdout)


def contact_area(upper: dict[str, Any], lower: dict[str, Any]) -> int:
    if lower["position"][2] + lower["size"][2] != upper["position"][2]:
        return 0
    ends = [[box["position"][axis] + box["size"][axis] for box in (upper, lower)] for axis in (0, 1)]
    starts = [[box["position"][axis] for box in (upper, lower)] for axis in (0, 1)]
    return math.prod(max(0, int(min(end) - max(start))) for start, end in zip(starts, ends, strict=True))


def most_carried(boxes: list[dict[str, Any]], weights: dict[str, int]) -> dict[str, float]:
    boxes = sorted(boxes, key=lambda box: -int(box["position"][2]))
    loads = [0.0] * len(boxes)
    most = dict.fromkeys(weights, 0.0)
    for index, box in enumerate(boxes):
        most[box["item"]] = max(most[box["item"]], loads[index])
        areas = [contact_area(box, lower) for lower in boxes]
        for lower, area in enumerate(areas):
            loads[lower] += (loads[index] + weights[box["item"]]) * area / sum(areas) if area else 0
    return most


def main() -> None:
    (HERE / "max-load").mkdir(exist_ok=True)
    rows = ["instance,fill"]
    for br_set in range(1, 8):
        for number in range(1, 6):
            source = [f"br-loads:set={br_set},number={number}", "--support", "1"]
            instance = run_lab("generate", *source)
            packing = run_lab("solve", *source, "--seed", "77", "--threads", "1", "--time-limit", "1")
            weights = {item["id"]: item["weight"] for item in instance["items"]}
            most = most_carried(packing["bins"][0]["placements"], weights)
            for item in instance["items"]:
                item["max_load"] = math.ceil(most[item["id"]])
            instance["name"] = f"max-load-{br_set}-{number}"
            (HERE / "max-load" / f"{br_set}-{number}.json").write_text(json.dumps(instance) + "\n")
            rows.append(f"{instance['name']},{100 * packing['objective']:.3f}")
    (HERE.parent / "published" / "max-load-references.csv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main()
