"""Two versions of a shelf solver. v1 fills shelves by falling height; v2 goes on to try swaps in that order."""

import json
import random
import sys
from pathlib import Path
from typing import Any

Item = dict[str, Any]
SWAPS = 400


def shelve(items: list[Item], width: int) -> tuple[int, list[Item]]:
    """Each piece goes on the first shelf that is high enough and has room. Returns the height and the placements."""
    shelves: list[list[int]] = []  # The floor, the height and the width that is used.
    placements, top = [], 0
    for item in items:
        w, h = item["size"]
        shelf = next((each for each in shelves if h <= each[1] and each[2] + w <= width), None)
        if shelf is None:
            shelves.append(shelf := [top, h, 0])
            top += h
        placements.append({"item": item["id"], "position": [shelf[2], shelf[0]], "size": [w, h]})
        shelf[2] += w
    return top, placements


def main() -> None:
    version, instance_path, packing_path, improvements, seed = sys.argv[1:]
    instance = json.loads(Path(instance_path).read_text())
    strip = instance["containers"][0]
    order = [item for item in instance["items"] for _ in range(item["quantity"])]
    order.sort(key=lambda item: -int(item["size"][1]))
    rng = random.Random(seed)
    least = sys.maxsize
    for step in range(SWAPS if version == "v2" else 1):
        trial = order.copy()
        if step > 0:
            i = rng.randrange(len(order) - 1)
            j = min(len(order) - 1, i + rng.randint(1, 8))
            trial[i], trial[j] = trial[j], trial[i]
        height, placements = shelve(trial, strip["size"][0])
        if height < least:
            packing = json.dumps({"bins": [{"container": strip["id"], "placements": placements}]})
            Path(improvements, f"{step}.json").write_text(packing)
            Path(packing_path).write_text(packing)
        if height <= least:
            order, least = trial, height


main()
