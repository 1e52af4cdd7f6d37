import doctest
import importlib.metadata
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import packlab
import pytest


def code_blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(), re.S)


def test_an_experiment_gives_the_rows_of_the_command_line(lab, capfd):
    experiment = {
        "name": "it's",
        "instances": {"generator": "br", "set": 1, "number": range(101, 104)},
        "solvers": [{"solver": "auto"}],
        "budget": {"evaluations": 5},
    }
    rows = packlab.run(experiment, db=Path("own.db"), quiet=True)
    assert capfd.readouterr() == ("", "")
    stored = lab("query", "--db", "own.db", "--format", "json", "SELECT * FROM results ORDER BY instance")
    assert rows == json.loads(stored.stdout)
    assert [row["objective"] for row in rows] == [
        packlab.solve(f"br:set=1,number={number}", evaluations=5).objective for number in range(101, 104)
    ]
    assert list(rows.to_pandas()["status"]) == ["ok"] * 3
    assert list(Path("results").glob("it-s-*.md"))
    assert not list(Path().glob(".experiment*"))
    assert packlab.results("own.db", "x' OR '1' = '1") == []
    assert packlab.results("own.db", sql="SELECT count(*) AS n FROM results") == [{"n": 3}]


def test_an_experiment_is_found_by_the_stem_of_its_file():
    Path("stem.yaml").write_text("name: other\ninstances: {generator: j1}\nsolvers: [{solver: ffdh}]\n")
    assert [row["experiment"] for row in packlab.run("stem")] == ["other"]
    with pytest.raises(ValueError, match='did you mean "speedup"'):
        packlab.run("speedop")


def test_a_failed_run_is_a_row_and_a_bad_query_an_error():
    experiment = {
        "instances": {"generator": "j1"},
        "solvers": [{"solver": "own", "command": ["false", "{instance}", "{packing}"]}],
    }
    assert [row["status"] for row in packlab.run(experiment)] == ["crashed"]
    with pytest.raises(ValueError, match="no such table"):
        packlab.results(sql="SELECT * FROM absent")
    with pytest.raises(ValueError, match="absent.db"):
        packlab.results("absent.db")


@pytest.mark.parametrize("name", ["format-1.db", "format-2.db"])
def test_released_databases_open(root, name):
    shutil.copy(root / "tests/fixtures" / name, name)
    assert "ok" in {row["status"] for row in packlab.results(name)}


def test_a_solver_may_return_placements_in_several_bins():
    Path("in.json").write_text(json.dumps(packlab.generate([{"id": "a", "size": [0.3], "quantity": 3}], container=0.7)))

    def pack(instance, gap, word):
        assert (gap, word) == (0.1, "a=b")
        return [
            {"item": "a", "position": [x], "size": [0.3], "bin": bin} for x, bin in ((0, 0), (0.2 + gap, 0), (0, 1))
        ]

    packlab.run_as_solver(pack, ["in.json", "out.json", "gap=0.1", "word=a=b"])
    assert packlab.verify("in.json", "out.json").message.startswith("3 of 3 items packed in 2 bars")


def test_the_examples_of_the_manual_run(root):
    blocks = code_blocks(root / "docs/python.md", "python")
    (solver,) = (block for block in blocks if "run_as_solver" in block)
    assert len(solver.splitlines()) < 15
    Path("shelves.py").write_text(solver)
    script = "\n".join(code_blocks(root / "README.md", "python") + [block for block in blocks if block != solver])
    subprocess.run([sys.executable, "-W", "error::UserWarning", "-c", script], check=True)
    assert [row["status"] for row in packlab.results() if row["solver"] == "shelves"] == ["ok"] * 10
    compared = subprocess.run(
        code_blocks(root / "docs/python.md", "sh")[-1],
        shell=True,
        env={"PATH": str(Path(sys.executable).parent)},
        capture_output=True,
        text=True,
    )
    assert compared.returncode in (0, 1)
    assert re.search(r"gsa +40 ", compared.stdout)
    assert doctest.testmod(packlab) == (0, 2)


def test_the_types_tell_right_calls_from_wrong_ones():
    Path("use.py").write_text(
        "import packlab\n"
        'fill: float = packlab.solve("a.csv", container=[1, None], kerf="3mm").fill\n'
        'packlab.solve("a.csv", suport=1)\n'
    )
    checked = subprocess.run([sys.executable, "-m", "mypy", "--strict", "use.py"], capture_output=True, text=True)
    assert re.findall(r"use.py:(\d): error", checked.stdout) == ["3"]


def test_the_versions_agree():
    assert importlib.metadata.version("packlab-solver") == packlab.__version__
