"""PackLab's instance and packing files in whole numbers, for the adapters of outside solvers."""

import json
import sys
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NoReturn

SKIPPED = 77
UNSUPPORTED = 78
NO_ANSWER = 124

Size = tuple[int, int, int]

ROTATIONS = {"any": ["lwh", "wlh", "lhw", "hlw", "whl", "hwl"], "upright": ["lwh", "wlh"], "none": ["lwh"]}


def leave(status: int, reason: str) -> NoReturn:
    """The lab takes the last line as the run's reason."""
    print(reason, file=sys.stderr)
    sys.exit(status)


@dataclass(frozen=True)
class Item:
    id: str
    size: Size
    quantity: int
    rotations: list[str]
    weight: Decimal

    def turned(self, rotation: str) -> Size:
        x, y, z = (self.size["lwh".index(letter)] for letter in rotation)
        return x, y, z


@dataclass(frozen=True)
class Container:
    id: str
    size: Size
    quantity: int
    max_weight: Decimal | None
    cost: float | None

    @property
    def volume(self) -> int:
        return self.size[0] * self.size[1] * self.size[2]

    def takes(self, item: Item) -> bool:
        return (self.max_weight is None or item.weight <= self.max_weight) and any(
            all(side <= room for side, room in zip(item.turned(rotation), self.size, strict=True))
            for rotation in item.rotations
        )


@dataclass(frozen=True)
class Placement:
    item: Item
    position: Size
    size: Size


Bin = tuple[Container, list[Placement]]


def refuse_unknown_keys(stated: dict[str, Any]) -> None:
    """A constraint that an adapter does not pass on must not be dropped in silence."""
    known = {"name", "problem", "support", "guillotine", "containers", "items"}
    known |= {"id", "size", "quantity", "rotation", "weight", "max_weight", "cost"}
    for holder in [stated, *stated["items"], *stated["containers"]]:
        for key in sorted(holder.keys() - known):
            leave(UNSUPPORTED, f'its adapter cannot honour the constraint "{key}"')
    if stated["problem"] == "smallest-box":
        leave(UNSUPPORTED, "its adapter does not solve smallest-box")


class Instance:
    """A flat piece is one unit thick. An open side is as long as all items in a row. Oversize items are dropped."""

    def __init__(self, path: str) -> None:
        with open(path, encoding="utf-8") as file:
            stated = json.load(file, parse_float=Decimal)
        refuse_unknown_keys(stated)
        sides = [side for each in stated["items"] + stated["containers"] for side in each["size"] if side is not None]
        self.places: int = max(-int(Decimal(side).as_tuple().exponent) for side in sides)
        self.problem: str = stated["problem"]
        self.guillotine: bool = stated["guillotine"]
        first_size = stated["containers"][0]["size"]
        self.dimensions = len(first_size)
        self.has_support: bool = stated["support"] > 0 and self.dimensions == 3
        self.open_axis: int | None = first_size.index(None) if None in first_size else None
        items = [self._item(each) for each in stated["items"] if each["quantity"] > 0]
        self.containers = [self._container(each, items) for each in stated["containers"] if each.get("quantity") != 0]
        self.items = [item for item in items if any(container.takes(item) for container in self.containers)]

    def _size(self, sides: list[Any], open_side: int = 0) -> Size:
        whole = [open_side if side is None else int(Decimal(side).scaleb(self.places)) for side in sides] + [1, 1]
        return whole[0], whole[1], whole[2]

    def _item(self, stated: dict[str, Any]) -> Item:
        rotation = stated["rotation"]
        rotations = ROTATIONS[rotation] if isinstance(rotation, str) else [(name + "h")[:3] for name in rotation]
        rotations = [name for name in rotations if self.dimensions == 3 or name.endswith("h")]
        weight = Decimal(stated.get("weight", 0))
        return Item(stated["id"], self._size(stated["size"]), stated["quantity"], rotations, weight)

    def _container(self, stated: dict[str, Any], items: list[Item]) -> Container:
        enough = sum(item.quantity for item in items) if self.problem == "bin-packing" else 1
        return Container(
            stated["id"],
            self._size(stated["size"], sum(max(item.size) * item.quantity for item in items)),
            min(stated.get("quantity", enough), enough),
            Decimal(stated["max_weight"]) if "max_weight" in stated else None,
            float(stated["cost"]) if "cost" in stated else None,
        )

    def cost_of(self, container: Container) -> float:
        largest = max(each.volume for each in self.containers)
        return container.volume / largest if container.cost is None else container.cost

    def write(self, path: str, bins: list[Bin]) -> None:
        """By hand, since a float would round the decimals."""

        def numbers(size: Size) -> str:
            return ", ".join(f"{Decimal(side).scaleb(-self.places):f}" for side in size[: self.dimensions])

        def placements(placed: list[Placement]) -> str:
            return ",\n".join(
                f'{{"item": {json.dumps(each.item.id)}, "position": [{numbers(each.position)}], '
                f'"size": [{numbers(each.size)}]}}'
                for each in placed
            )

        texts = (
            f'{{"container": {json.dumps(each.id)}, "placements": [{placements(placed)}]}}' for each, placed in bins
        )
        with open(path, "w", encoding="utf-8") as file:
            file.write('{"bins": [' + ",\n".join(texts) + "]}\n")
