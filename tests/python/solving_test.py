import json
import random
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import packlab
import pandas
import pytest

CUBES = [{"id": "a", "size": [10, 10, 10], "quantity": 27}]


@pytest.mark.parametrize(
    ("source", "flags", "keywords"),
    [
        ("br:set=7,number=101", "--support 0.8 --seed 3", {"support": 0.8, "seed": 3}),
        ("mpv:class=8,n=50,number=11", "--set searches=3", {"set": {"searches": 3}}),
        ("j1", "--solver gsa --set side=4", {"solver": "gsa", "set": {"side": 4}}),
        ("examples/orders.csv", "--container 20ft --balance 0.05", {"container": "20ft", "balance": 0.05}),
        ("examples/orders.csv", "--containers examples/vehicles.csv", {"containers": Path("examples/vehicles.csv")}),
        (
            "examples/orders.csv",
            "--container infx233x220 --rotation lwh,wlh --max-weight 21t",
            {"container": [None, 233, 220], "rotation": ["lwh", "wlh"], "max_weight": "21t"},
        ),
        (
            "examples/orders.csv",
            "--container 587x233x220 --axles 50:4000,450.125:9000 --decimal point",
            {"container": (587, 233, 220), "axles": [{"at": 50, "max_weight": 4000}, (450.125, 9000)]},
        ),
        (
            "examples/cut-list.csv",
            "--containers examples/boards.csv --kerf 3.2mm --trim 10 --stages 3 --unit mm",
            {"containers": "examples/boards.csv", "kerf": "3.2mm", "trim": 10, "stages": 3, "unit": "mm"},
        ),
        ("examples/rails.csv", "--container 6000 --kerf 2", {"container": 6000, "kerf": 2}),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_the_module_and_the_command_line_give_one_packing(lab, source, flags, keywords):
    done = lab("solve", source, *flags.split(), "--evaluations", "20", "-o", "lab.json", "-o", "lab.html")
    assert done.returncode == 0, done.stderr
    plan = packlab.solve(source, evaluations=20, output="own.json", **keywords)
    plan.save(Path("own.html"))
    assert Path("own.json").read_text() == Path("lab.json").read_text()
    assert Path("own.html").read_text() == Path("lab.html").read_text()
    assert str(plan).splitlines()[1:] == done.stdout.splitlines()[1:]
    stated = json.loads(Path("lab.json").read_text())
    assert (plan.objective, plan.bound) == (stated["objective"], stated["bound"])
    assert [(p.bin, p.container, p.item, list(p.position), list(p.size)) for p in plan.placements] == [
        (number, each["container"], p["item"], p["position"], p["size"])
        for number, each in enumerate(stated["bins"])
        for p in each["placements"]
    ]
    assert packlab.verify(plan.instance, plan)


def test_every_flag_of_the_command_line_is_a_typed_keyword(lab):
    flags = {
        flag.replace("-", "_") for flag in re.findall(r"^ +(?:-\w,)? *--([a-z-]+)", lab("solve", "-h").stdout, re.M)
    }
    own = set(packlab.solve.__kwdefaults__) - {"callback"}
    assert flags - {"help"} == own | set(packlab._inputs.Flags.__annotations__)
    assert all(key in packlab.solve.__doc__ for key in flags - {"help", "solver", "seed"})


def test_dicts_are_the_json_form(lab):
    instance = packlab.generate("br", set=3, number=101)
    assert instance == json.loads(lab("generate", "br:set=3,number=101").stdout)
    expected = json.loads(lab("solve", "br:set=3,number=101", "--evaluations", "30").stdout)["bins"]
    assert packlab.solve(instance, evaluations=30).to_dict()["bins"] == expected
    for items in (instance["items"], iter(instance["items"]), pandas.DataFrame(instance["items"])):
        plan = packlab.solve(items, containers=instance["containers"], problem="container-loading", evaluations=30)
        assert plan.to_dict()["bins"] == expected


def test_a_data_frame_is_read_as_its_sheet():
    expected = packlab.solve("examples/orders.csv", containers="examples/vehicles.csv", evaluations=10)
    frame, vehicles = pandas.read_csv("examples/orders.csv"), pandas.read_csv("examples/vehicles.csv")
    for items in (frame, frame.set_index(frame.columns[0]), frame.convert_dtypes(), frame.to_dict("records")):
        assert packlab.solve(items, containers=vehicles, evaluations=10).placements == expected.placements


def test_the_cells_of_a_data_frame_keep_their_meaning():
    frame = pandas.DataFrame(
        {
            "id": ['a "b", c', "007", "x;y"],
            "length (m)": [1.125, 0.1 + 0.2, 2.0],
            "width (m)": numpy.float32([0.1, 0.7, 1.2]),
            "height (cm)": [1, 2, 3],
            "quantity": [2.0, None, 1.0],
            "Order Qty": [5, 6, 7],
        }
    )
    for decimal in (None, "comma"):
        items = packlab.generate(
            frame,
            container=[9.125, 9, 9],
            unit="m",
            column={"quantity": "Order Qty"},
            ignore_column="quantity",
            decimal=decimal,
        )
        assert items["containers"][0]["size"] == [9.125, 9, 9]
        assert [(item["id"], item["size"], item["quantity"]) for item in items["items"]] == [
            ('a "b", c', [1.125, 0.1, 0.01], 5),
            ("007", [0.3, 0.7, 0.02], 6),
            ("x;y", [2, 1.2, 0.03], 7),
        ]


def test_numbers_read_as_meant():
    plan = packlab.solve([{"size": [0.1 + 0.2, 0.1, 0.1], "quantity": 3}], container=[0.3, 1.1 - 1, 0.1 * 3])
    assert (plan.objective, plan.fill) == (1, 1)
    sides = [numpy.float32(0.1), Decimal("2.50"), Fraction(1, 8)]
    items = [{"size": sides, "quantity": numpy.int64(2)}, {"size": numpy.array([0.7, 3, 1e-9], dtype="float32")}]
    read = packlab.generate(items, container={"size": [numpy.inf, 4, 4]})
    assert [item["size"] for item in read["items"]] == [[0.1, 2.5, 0.125], [0.7, 3, 1e-9]]
    assert read["problem"] == "strip-packing"
    draw = random.Random(1)
    for _ in range(500):
        a, b = (Decimal(draw.randrange(1, 10**7)).scaleb(-draw.randrange(4, 7)) for _ in range(2))
        size = [float(a) + float(b), float(a) * 3, float(a + b) - float(b)]
        read = packlab.generate([{"size": size}], container=[4000] * 3)
        assert read["items"][0]["size"] == [float(a + b), float(3 * a), float(a)]


@pytest.mark.parametrize(
    ("items", "keywords", "message"),
    [
        ([*CUBES, {"size": [1, 2, "x"]}], {}, 'items[1]: size "x" is not a number'),
        ([{"size": [1, 2, 3], "quantty": 2}], {}, 'items[0]: unknown key "quantty"; did you mean "quantity"?'),
        ([{"size": [1, 2, 1 / 3]}], {}, "more than 9 decimal places; round it"),
        ([{"size": [1, 2, float("nan")]}], {}, '"nan" is not a number'),
        ([{"size": [1, 2, 3], "weight": float("inf")}], {}, '"inf" is not a number'),
        ([{"size": [1, 2, 3], "quantity": 2.5}], {}, "items[0]: quantity"),
        ([{"size": [1, 2, 3], "quantity": 10**30}], {}, "items[0]: quantity"),
        ([{"size": {1, 2, 3}}], {}, "is no number, text, list or dict"),
        ([{"length": 1, "width": 2, "height": "high"}], {}, "items:2: "),
        ([], {}, "items"),
        (CUBES, {"container": "20fr"}, 'did you mean "20ft"?'),
        (CUBES, {"container": None, "containers": []}, "containers: the list is empty"),
        (CUBES, {"support": 2}, "support"),
        (CUBES, {"time_limit": 0}, "seconds"),
        (CUBES, {"number": 2}, "has no number"),
        (CUBES, {"set": {"serches": 1}}, 'did you mean "searches"?'),
        (CUBES, {"solver": "gsa"}, "gsa does not solve bin-packing"),
        ("absent.csv", {}, "absent.csv"),
    ],
)
def test_bad_input_is_a_value_error_that_names_its_place(items, keywords, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        packlab.solve(items, **{"container": [30, 30, 30], **keywords})


def test_the_message_is_that_of_the_command_line(lab):
    Path("bad.csv").write_text('length,width,height\n1,2,"12,5,0"\n')
    with pytest.raises(ValueError, match="bad.csv:2") as raised:
        packlab.solve("bad.csv", container="20ft")
    assert str(raised.value) == lab("solve", "bad.csv", "--container", "20ft").stderr.strip()


def test_a_list_that_holds_itself_and_a_wrong_keyword_are_refused():
    size = []
    size.append(size)
    with pytest.raises(ValueError, match="nested"):
        packlab.solve([{"size": size}], container="20ft")
    with pytest.raises(TypeError, match='did you mean "time_limit"'):
        packlab.solve(CUBES, container="20ft", timelimit=1)


def test_a_doubtful_reading_warns_and_nothing_is_printed(capfd):
    with pytest.warns(UserWarning, match="no weights") as caught:
        packlab.solve([{"length (cm)": 1, "width (cm)": 2, "height (cm)": 3}], container="20ft")
    assert caught[0].filename == __file__
    assert capfd.readouterr() == ("", "")


@pytest.mark.filterwarnings("ignore:.*would tip")
@pytest.mark.parametrize("prefer", ["handling", "none"])
def test_one_order_gives_one_packing_whichever_way_it_comes_in(lab, prefer):
    order = packlab.generate("examples/orders.csv", container="20ft")
    from_json = packlab.solve(order, prefer=prefer, evaluations=50)
    frame = pandas.read_csv("examples/orders.csv")
    assert packlab.solve(frame, container="20ft", prefer=prefer, evaluations=50).placements == from_json.placements
    words = ["solve", "examples/orders.csv", "--container", "20ft", "--prefer", prefer, "--evaluations", "50"]
    assert json.loads(lab(*words).stdout)["bins"] == from_json.to_dict()["bins"]


def test_a_plan_that_would_tip_warns_and_can_explain_itself():
    order = packlab.generate("examples/orders.csv", container="20ft")
    with pytest.warns(UserWarning, match='would tip.*prefer="handling"') as caught:
        plan = packlab.solve(order, evaluations=50, explain=True)
    assert caught[0].filename == __file__
    assert plan.explanation[-1] == "Found by: blocks"
    assert str(plan).endswith("Found by: blocks")


def test_a_plan_is_not_saved_over_its_input():
    Path("own.csv").write_text("length,width,height\n1,2,3\n")
    with pytest.raises(ValueError, match="the input itself"):
        packlab.solve("own.csv", container=[5, 5, 5]).save("./own.csv")


def test_verify_names_the_fault():
    plan = packlab.solve(CUBES, container=[30, 30, 20], problem="container-loading", output="plan.json")
    assert plan.unpacked[0][:2] == ("a", 9)
    flags = {"container": [30, 30, 20], "problem": "container-loading"}
    assert packlab.verify(CUBES, Path("plan.json"), **flags).message.startswith("18 of 27 items packed")
    packing = plan.to_dict()
    packing["bins"][0]["placements"][1]["position"] = packing["bins"][0]["placements"][0]["position"]
    verdict = packlab.verify(CUBES, packing, **flags)
    assert not verdict
    assert "overlap" in verdict.message
    packing["bins"][0]["placements"][1]["item"] = "b"
    assert packlab.verify(CUBES, packing, **flags).message.startswith("bins[0].placements[1]: ")
