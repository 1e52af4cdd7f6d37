"""The arguments of `lab solve` for each pinned packing, and the made-up sheets that they read."""

import random
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def write_sheet(path, rows):
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [rows[0], *(row.values() for row in rows)]))


def boxes(draw, kinds, most, columns):
    rows = []
    for number in range(kinds):
        row = {"id": f"b{number}", **{side: draw.randint(20, 70) for side in ("length", "width", "height")}}
        row |= {"quantity": draw.randint(1, most), "weight": draw.randint(1, 40)}
        row["rotation"] = draw.choice(["any", "upright"])
        extra = {"max_load": draw.choice(["", 0, 30, 90]), "stop": draw.randint(1, 3), "value": draw.randint(1, 99)}
        extra["material"] = draw.choice(["food", "paint"])
        rows.append(row | {key: extra[key] for key in columns})
    return rows


def pieces(draw, kinds, most, sides, columns=()):
    rows = []
    for number in range(kinds):
        row = {
            "id": f"p{number}",
            **{side: draw.randint(100, 900) for side in sides},
            "quantity": draw.randint(1, most),
        }
        extra = {"value": draw.randint(1, 99), "material": draw.choice(["oak", "ash"])}
        rows.append(row | {key: extra[key] for key in columns})
    return rows


def box_cases(folder, draw):
    vans = [("small", 120, 100, 100, 3, 300, 40), ("large", 200, 120, 130, "", 900, 95)]
    titles = ("id", "length", "width", "height", "quantity", "max_weight", "cost")
    write_sheet(folder / "vans.csv", [dict(zip(titles, van, strict=True)) for van in vans])
    rules = {"plain": "", "support": "--support 0.75", "weight": "--max-weight 250", "balance": "--balance 0.05"}
    rules |= {"axles": "--axles 10:300,150:400", "max_load": "", "stop": "", "material": "", "value": ""}
    rules |= {"max_load-stop": "--support 1 --balance 0.1"}
    for rule, flags in rules.items():
        columns = [key for key in rule.split("-") if key in ("max_load", "stop", "material", "value")]
        for size, kinds, most in (("few", 5, 2), ("many", 9, 14)):
            name = f"{rule}-{size}.csv"
            write_sheet(folder / name, boxes(draw, kinds, most, columns))
            yield f"{name} --container 180x110x120 --problem container-loading {flags}"
            if rule != "value":
                yield f"{name} --container 160x100x110 {flags}"
                yield f"{name} --container infx110x120 {flags}"
            if rule not in ("value", "weight", "axles"):
                yield f"{name} --containers vans.csv {flags}"
            if rule in ("plain", "support", "max_load", "stop"):
                yield f"{name} --problem smallest-box {flags}"
        write_sheet(folder / f"{rule}-one.csv", [boxes(draw, 1, 1, columns)[0] | {"quantity": 90}])
        yield f"{rule}-one.csv --container 180x110x120 --problem container-loading {flags}"
    write_sheet(folder / "kinds.csv", boxes(draw, 400, 1, []))
    for place in ("400x230x220 --problem container-loading", "infx230x220", "400x230x220 --support 0.75"):
        yield f"kinds.csv --container {place}"
    write_sheet(folder / "copies.csv", boxes(draw, 4, 400, []))
    yield "copies.csv --container 100x100x100 --support 0"
    yield "copies.csv --containers vans.csv --support 0"


def cutting_cases(folder, draw):
    cuts = ("", "--guillotine", "--stages 2", "--guillotine --kerf 3 --trim 10")
    for name, kinds, most in (("few", 7, 2), ("many", 12, 25), ("unlike", 210, 1)):
        write_sheet(folder / f"flat-{name}.csv", pieces(draw, kinds, most, ("width", "height")))
        for place in ("2440x1220", "2440x1220 --problem container-loading", "1220xinf"):
            yield from (f"flat-{name}.csv --container {place} {flags}" for flags in cuts)
    yield "flat-few.csv --problem smallest-box"
    yield "flat-few.csv --problem smallest-box --guillotine"
    for column in ("value", "material"):
        write_sheet(folder / f"flat-{column}.csv", pieces(draw, 10, 6, ("width", "height"), [column]))
        yield from (f"flat-{column}.csv --container 2440x1220 --problem container-loading {flags}" for flags in cuts)
    yield from (f"flat-material.csv --container 2440x1220 {flags}" for flags in cuts)
    for name, kinds, most in (("few", 5, 3), ("many", 20, 60)):
        write_sheet(folder / f"bars-{name}.csv", pieces(draw, kinds, most, ("length",)))
        for flags in ("", "--kerf 3 --trim 10", "--problem container-loading", "--balance 0.2"):
            yield f"bars-{name}.csv --container 2400 {flags}"


def example_cases():
    yield "examples/orders.csv --container 20ft"
    yield "examples/orders.csv --containers examples/vehicles.csv"
    yield "examples/cut-list.csv --containers examples/boards.csv --guillotine --kerf 3 --trim 10"
    yield "examples/panels.csv --container 2800x2070 --guillotine"
    yield "examples/rails.csv --container 6000 --kerf 3"


def benchmark_cases():
    yield from (f"br:set={number},number=201" for number in (0, 1, 7, 15))
    yield "br:set=4,number=201 --support 1"
    yield "br-loads:set=3,number=201,stops=3"
    yield from (f"br-loads:set=3,number=201,max_load={limit}" for limit in (150, 100000))
    yield from (f"mpv:class={number},n=50,number=21" for number in (1, 5, 8))
    yield from ("mixed-bins:n=20,number=21", "cube-cut:boxes=22,seed=21", "nice:n=25,number=21", "path:n=500,number=21")
    for method in (
        "best-fit",
        "blocks",
        "cut-trees",
        "exact",
        "layers",
        "patterns",
        "placing",
        "repacking",
        "shifting",
    ):
        yield f"flat-many.csv --container 2440x1220 --guillotine --set without={method}"
        yield f"support-few.csv --containers vans.csv --support 0.75 --set without={method}"
        yield f"plain-many.csv --container 160x100x110 --set without={method} --set searches=3"
    yield "br:set=1,number=201 --set without=blocks"
    yield "nice:n=200,number=21 --set without=stacks --set glue=false"
    yield from (f"mpv:class=1,n=20,number=21 --solver {solver}" for solver in ("brkga", "best-match-ga"))
    yield from ("br:set=1,number=201 --solver cage-sa", "cube-cut:boxes=22 --solver dblf", "bk --solver ffdh")


def all_cases(folder):
    """Writes the sheets into the folder, in which the commands are to run."""
    (folder / "examples").symlink_to(EXAMPLES)
    draw = random.Random(1)
    cases = [*box_cases(folder, draw), *cutting_cases(folder, draw), *example_cases(), *benchmark_cases()]
    return [" ".join(case.split()) for case in cases]
