"""PackingSolver as an outside solver: run_packingsolver.py INSTANCE PACKING SECONDS; --help lists its settings.

It gets the whole time limit for its search: starting Python and reading the instance come on top. It runs through the
package packingsolver or, on a Python before 3.12, through packingsolver3d, which has boxes only.
"""

import argparse
import importlib.util
from dataclasses import dataclass
from typing import Any

from exchange import NO_ANSWER, SKIPPED, UNSUPPORTED, Bin, Container, Instance, Item, Placement, Size, leave


@dataclass(frozen=True)
class Settings:
    seconds: float
    stages: int
    algorithms: list[str]
    mode: str


def objective_of(instance: Instance, open_axis: str) -> str:
    if instance.problem == "bin-packing":
        return "BinPacking" if len(instance.containers) == 1 else "VariableSizedBinPacking"
    return "Knapsack" if instance.problem == "container-loading" else "OpenDimension" + open_axis


def profit_of(instance: Instance, item: Item) -> float | None:
    return item.value if instance.problem == "container-loading" else None


def max_weight_of(container: Container) -> float | None:
    return None if container.max_weight is None else float(container.max_weight)


class Frame:
    """Swaps a strip's open axis with the one that PackingSolver can leave open. A second swap undoes it."""

    def __init__(self, instance: Instance, open_axis: int) -> None:
        self.order = [0, 1, 2]
        if instance.open_axis is not None:
            self.order[open_axis], self.order[instance.open_axis] = instance.open_axis, open_axis

    def __call__(self, size: Size) -> Size:
        return size[self.order[0]], size[self.order[1]], size[self.order[2]]

    def rotations(self, item: Item) -> list[str]:
        return ["".join("XYZ"["lwh".index(name[axis])] for axis in self.order) for name in item.rotations]

    def placement(self, item: Item, position: Size, size: Size) -> Placement:
        return Placement(item, self(position), self(size))


def turned(item: Item, rotation: str) -> Size:
    return item.turned(rotation.translate(str.maketrans("XYZ", "lwh")))


def optimize(module: Any, builder: Any, settings: Settings) -> list[Any]:
    """Each bin of the best solution, as often as it is used."""
    parameters = module.OptimizeParameters()
    parameters.time_limit = settings.seconds
    parameters.optimization_mode = module.OptimizationMode[settings.mode]
    for name in settings.algorithms:
        setattr(parameters, "use_" + name, True)
    parameters.verbosity_level = 0
    solution = module.optimize(builder.build(), parameters).solution
    kinds = [solution.bin(index) for index in range(solution.number_of_different_bins())]
    return [kind for kind in kinds for _ in range(kind.copies)]


def solve_boxes(instance: Instance, settings: Settings) -> list[Bin]:
    from packingsolver import box

    frame = Frame(instance, 0)
    builder = box.InstanceBuilder()
    builder.set_objective(box.Objective[objective_of(instance, "X")])
    for each in instance.containers:
        limit = max_weight_of(each)
        builder.add_bin_type(*frame(each.size), cost=instance.cost_of(each), maximum_weight=limit, copies=each.quantity)
    for item in instance.items:
        rotations = [box.Rotation[name] for name in frame.rotations(item)]
        builder.add_item_type(
            *item.size,
            rotations=rotations,
            weight=float(item.weight),
            profit=profit_of(instance, item),
            copies=item.quantity,
        )

    def placement(placed: Any) -> Placement:
        item = instance.items[placed.item_type_id]
        return frame.placement(item, (placed.x, placed.y, placed.z), turned(item, placed.rotation.name))

    used = optimize(box, builder, settings)
    return [(instance.containers[each.bin_type_id], [placement(placed) for placed in each.items]) for each in used]


def solve_pieces(instance: Instance, settings: Settings) -> list[Bin]:
    from packingsolver import rectangle

    frame = Frame(instance, 0)
    builder = rectangle.InstanceBuilder()
    builder.set_objective(rectangle.Objective[objective_of(instance, "X")])
    for each in instance.containers:
        x, y, _ = frame(each.size)
        builder.add_bin_type(
            x, y, cost=instance.cost_of(each), maximum_weight=max_weight_of(each), copies=each.quantity
        )
    sizes = [frame(item.turned(item.rotations[0])) for item in instance.items]
    for item, (x, y, _) in zip(instance.items, sizes, strict=True):
        builder.add_item_type(
            x,
            y,
            oriented=len(item.rotations) == 1,
            weight=float(item.weight),
            profit=profit_of(instance, item),
            copies=item.quantity,
        )

    def placement(placed: Any) -> Placement:
        x, y, _ = sizes[placed.item_type_id]
        size = (y, x, 1) if placed.rotate else (x, y, 1)
        return frame.placement(instance.items[placed.item_type_id], (placed.x, placed.y, 0), size)

    used = optimize(rectangle, builder, settings)
    return [(instance.containers[each.bin_type_id], [placement(placed) for placed in each.items]) for each in used]


def solve_cuts(instance: Instance, settings: Settings) -> list[Bin]:
    from packingsolver import rectangleguillotine as cuts

    frame = Frame(instance, 1)
    builder = cuts.InstanceBuilder()
    builder.set_objective(cuts.Objective[objective_of(instance, "Y")])
    builder.set_cut_thickness(instance.kerf)
    if stages := instance.stages or settings.stages:
        builder.set_number_of_stages(stages)
    else:
        builder.set_number_of_stages_unlimited()
    builder.set_cut_type(cuts.CutType.NonExact)
    is_strip = instance.open_axis is not None
    builder.set_first_stage_orientation(cuts.CutOrientation.Horizontal if is_strip else cuts.CutOrientation.Any)
    for each in instance.containers:
        builder.add_bin_type(*frame(each.size)[:2], cost=instance.cost_of(each), copies=each.quantity)
    for item in instance.items:
        x, y, _ = frame(item.turned(item.rotations[0]))
        builder.add_item_type(
            x, y, oriented=len(item.rotations) == 1, profit=profit_of(instance, item), copies=item.quantity
        )

    def placements(nodes: list[Any]) -> list[Placement]:
        return [
            frame.placement(
                instance.items[node.item_type_id], (node.l, node.b, 0), (node.r - node.l, node.t - node.b, 1)
            )
            for node in nodes
            if node.d > 0 and node.item_type_id >= 0
        ]

    return [
        (instance.containers[each.bin_type_id], placements(each.nodes)) for each in optimize(cuts, builder, settings)
    ]


def solve_bars(instance: Instance, settings: Settings) -> list[Bin]:
    from packingsolver import onedimensional as bars

    builder = bars.InstanceBuilder()
    builder.set_objective(bars.Objective[objective_of(instance, "X")])
    for each in instance.containers:
        limit = max_weight_of(each)
        builder.add_bin_type(each.size[0], cost=instance.cost_of(each), maximum_weight=limit, copies=each.quantity)
    # Its patterns need equal pieces as one type, and the public files list them one by one.
    alike: dict[tuple[int, float, float | None], list[Item]] = {}
    for item in instance.items:
        alike.setdefault((item.size[0], float(item.weight), profit_of(instance, item)), []).extend(
            [item] * item.quantity
        )
    for (length, weight, profit), pieces in alike.items():
        builder.add_item_type(length, weight=weight, profit=profit, copies=len(pieces))
    left = list(alike.values())

    def placement(placed: Any) -> Placement:
        item = left[placed.item_type_id].pop()
        return Placement(item, (placed.start, 0, 0), item.size)

    used = optimize(bars, builder, settings)
    return [(instance.containers[each.bin_type_id], [placement(placed) for placed in each.items]) for each in used]


def solve_with_packingsolver3d(instance: Instance, seconds: float) -> list[Bin]:
    import packingsolver3d as solver

    frame = Frame(instance, 0)
    objectives = {name.replace("_", "").lower(): value for name, value in solver.Objective.__members__.items()}
    bin_types = [
        solver.BinType(*frame(each.size), instance.cost_of(each), each.quantity, maximum_weight=max_weight_of(each))
        for each in instance.containers
    ]
    item_types = [
        solver.ItemType(
            *item.size,
            weight=float(item.weight),
            copies=item.quantity,
            rotations=[solver.Rotation[name] for name in frame.rotations(item)],
        )
        for item in instance.items
    ]
    objective = objectives[objective_of(instance, "X").lower()]
    problem = solver.Instance(bin_types=bin_types, item_types=item_types, objective=objective)

    def placement(at: Any) -> Placement:
        return frame.placement(instance.items[at.item_type_id], (at.x, at.y, at.z), (at.lx, at.ly, at.lz))

    return [
        (instance.containers[each.bin_type_id], [placement(placed) for placed in each.placements])
        for each in solver.box.solve(problem, time_limit=seconds).bins
        for _ in range(each.copies)
    ]


def solve(instance: Instance, settings: Settings) -> list[Bin]:
    has_weights = any(each.max_weight is not None for each in instance.containers)
    if instance.has_support or (instance.guillotine and (instance.dimensions == 3 or has_weights)):
        leave(UNSUPPORTED, "PackingSolver has no support, and no guillotine cuts with boxes or weights")
    if instance.kerf > 0 and not instance.guillotine:
        leave(UNSUPPORTED, "PackingSolver has a kerf only with guillotine cuts")
    if importlib.util.find_spec("packingsolver"):
        if instance.guillotine:
            return solve_cuts(instance, settings)
        if instance.dimensions == 1 and instance.open_axis is None:
            return solve_bars(instance, settings)
        return solve_boxes(instance, settings) if instance.dimensions == 3 else solve_pieces(instance, settings)
    if not importlib.util.find_spec("packingsolver3d"):
        leave(SKIPPED, "PackingSolver is not installed; run scripts/peers")
    has_settings = settings.algorithms or settings.mode != "Anytime"
    if instance.dimensions < 3 or has_settings or any(item.value is not None for item in instance.items):
        leave(
            SKIPPED, "PackingSolver needs Python 3.12 for flat pieces, values and settings; run scripts/peers with it"
        )
    return solve_with_packingsolver3d(instance, settings.seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance")
    parser.add_argument("packing")
    parser.add_argument("seconds", type=float)
    parser.add_argument(
        "--stages", type=int, default=3, help="of guillotine cuts, unless the instance says; 0 for any number"
    )
    parser.add_argument(
        "--algorithms", default="auto", help="its use_* flags, such as tree_search; or auto, for its own choice"
    )
    parser.add_argument("--mode", default="Anytime", help="its OptimizationMode")
    arguments = parser.parse_args()
    instance = Instance(arguments.instance, honoured=("kerf", "trim", "stages", "value"))
    algorithms = [] if arguments.algorithms == "auto" else arguments.algorithms.split(",")
    settings = Settings(arguments.seconds, arguments.stages, algorithms, arguments.mode)
    bins = solve(instance, settings) if instance.items else []
    packed = sum(len(placed) for _, placed in bins)
    wanted = sum(item.quantity for item in instance.items)
    if packed < (min(1, wanted) if instance.problem == "container-loading" else wanted):
        leave(NO_ANSWER, "PackingSolver had no answer within the time limit")
    instance.write(arguments.packing, bins)


if __name__ == "__main__":
    main()
