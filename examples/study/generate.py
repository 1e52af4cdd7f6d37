"""A generator: n pieces for a strip of width 100. The higher the skew, the more of them are small."""

import json
import random
import sys


def main() -> None:
    n, skew, number, path = int(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3]), sys.argv[4]
    rng = random.Random(f"{n} {skew} {number}")
    items = [{"size": [5 + int(55 * rng.random() ** skew) for _ in range(2)], "rotation": "none"} for _ in range(n)]
    with open(path, "w") as file:
        json.dump({"containers": [{"id": "strip", "size": [100, None]}], "items": items}, file)


main()
