"""py3dbp as an outside solver: run_py3dbp.py INSTANCE PACKING SECONDS

Items go largest first into one bin after another, as with its options bigger_first and distribute_items.
"""

import math
import sys
import time
from decimal import Decimal

from exchange import NO_ANSWER, SKIPPED, UNSUPPORTED, Bin, Container, Instance, Item, Placement, Size, leave

try:
    import py3dbp
except ImportError:
    leave(SKIPPED, "py3dbp is not installed; run scripts/peers")

# In the order in which py3dbp tries them.
ROTATIONS = ["lwh", "wlh", "whl", "hwl", "hlw", "lhw"]


class Box(py3dbp.Item):  # type: ignore[misc]
    """py3dbp tries all six rotations. In place of one that is forbidden, this shows it one that is allowed."""

    def __init__(self, item: Item) -> None:
        super().__init__(item.id, *item.size, item.weight)
        self.item = item
        allowed = [name for name in ROTATIONS if name in item.rotations]
        self.turns = [item.turned(name) for name in (allowed * 6)[:6]]

    def get_dimension(self) -> Size:
        return self.turns[int(self.rotation_type)]

    def placement(self) -> Placement:
        x, y, z = self.position
        return Placement(self.item, (x, y, z), self.get_dimension())


def fill(container: Container, waiting: list[Box], deadline: float) -> Bin:
    """Takes what it packs out of `waiting`."""
    limit = Decimal("Infinity") if container.max_weight is None else container.max_weight
    target = py3dbp.Bin(container.id, *container.size, limit)
    target.number_of_decimals = 9
    packer = py3dbp.Packer()
    for box in waiting:
        if time.monotonic() < deadline:
            packer.pack_to_bin(target, box)
    for box in target.items:
        waiting.remove(box)
    return container, [box.placement() for box in target.items]


def main(instance_path: str, packing_path: str, seconds: str) -> None:
    instance = Instance(instance_path)
    if instance.problem == "strip-packing" or instance.has_support or instance.guillotine:
        leave(UNSUPPORTED, "py3dbp has no strips, support or guillotine cuts")
    deadline = time.monotonic() + float(seconds)
    waiting = [Box(item) for item in instance.items for _ in range(item.quantity)]
    waiting.sort(key=lambda box: -math.prod(box.item.size))
    bins = []
    for container in sorted(instance.containers, key=lambda each: -each.volume):
        for _ in range(container.quantity):
            if any(container.takes(box.item) for box in waiting) and time.monotonic() < deadline:
                bins.append(fill(container, waiting, deadline))
    if waiting and instance.problem == "bin-packing" and time.monotonic() >= deadline:
        leave(NO_ANSWER, "py3dbp had not packed every item in time")
    instance.write(packing_path, bins)


if __name__ == "__main__":
    main(*sys.argv[1:])
