"""Threads, signals, processes and notebooks."""

import multiprocessing.pool
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import nbclient
import nbformat
import packlab
import pytest

LOAD = "br:set=7,number=101"
ENDLESS = 1000  # Seconds: a test that waits for it has failed.


def load(seed):
    return packlab.solve(LOAD, evaluations=300, threads=2, seed=seed)


@pytest.mark.parametrize(
    ("source", "keywords"),
    [
        (LOAD, {}),
        ("mpv:class=1,n=100,number=11", {}),
        ("examples/orders.csv", {"container": [None, 233, 220]}),
        ("examples/cut-list.csv", {"containers": "examples/boards.csv", "kerf": 3}),
        ("j1", {"kerf": 0.5, "trim": 1}),
        ("j1", {"solver": "gsa", "set": {"side": 4}}),
    ],
)
def test_the_callback_hears_each_improvement_in_the_callers_thread(source, keywords):
    heard = []
    plan = packlab.solve(
        source, evaluations=100, callback=lambda each: heard.append((each, threading.current_thread())), **keywords
    )
    objectives = [each.objective for each, _ in heard]
    assert objectives == sorted(objectives, reverse=source != LOAD)
    assert objectives[-1] == pytest.approx(plan.objective)
    assert {thread for _, thread in heard} == {threading.current_thread()}
    assert plan.placements == packlab.solve(source, evaluations=100, **keywords).placements


def test_the_callback_can_end_the_search():
    assert packlab.solve(LOAD, time_limit=ENDLESS, callback=lambda each: each.objective > 0.93).objective > 0.93
    with pytest.raises(ZeroDivisionError):
        packlab.solve(LOAD, time_limit=ENDLESS, callback=lambda each: 1 / 0)


@pytest.mark.parametrize(
    "call",
    [
        f"'{LOAD}', time_limit={ENDLESS}",
        f"'mpv:class=8,n=100,number=11', time_limit={ENDLESS}",
        "'mpv:class=8,n=100,number=11', solver='brkga', set={'generations': 10**9}, evaluations=10**12",
        f"'br:set=1,number=101,scale=0.5', solver='cage-sa', time_limit={ENDLESS}, threads=1",
    ],
)
def test_ctrl_c_ends_a_search_during_which_other_threads_run(call):
    # The timer's thread can send the signal only if the search has let go of the interpreter's lock.
    script = f"""
import os, signal, threading, packlab
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    packlab.solve({call})
except KeyboardInterrupt:
    print("interrupted", packlab.solve("j1", evaluations=1).unpacked)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr) == ("interrupted []\n", "")


def test_a_handler_that_raises_nothing_lets_the_search_go_on():
    ticks = []
    earlier = signal.signal(signal.SIGALRM, lambda *_: ticks.append(1))
    signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
    try:
        # Signals that wait for the end of a call count as one, so several mean that the search handled some.
        for evaluations in range(60, 1000, 60):
            ticks.clear()
            plan = packlab.solve("mpv:class=8,n=100,number=11", evaluations=evaluations)
            assert plan.evaluations == evaluations
            if len(ticks) > 3:
                break
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)
    assert len(ticks) > 3


@pytest.mark.parametrize(
    ("source", "keywords"),
    [
        ("examples/orders.csv", {"container": "20ft"}),
        ("examples/cut-list.csv", {"containers": "examples/boards.csv", "kerf": 3.2}),
        (LOAD, {}),
    ],
)
def test_a_plan_pickles_whole(source, keywords):
    plan = packlab.solve(source, evaluations=5, **keywords)
    copy = pickle.loads(pickle.dumps(plan))
    assert (str(copy), copy._repr_html_(), copy.to_dict()) == (str(plan), plan._repr_html_(), plan.to_dict())
    assert pickle.loads(pickle.dumps(plan.placements)) == copy.placements


def small_order(seed):
    return packlab.solve("mpv:class=8,n=50,number=11", evaluations=20, threads=2, seed=seed)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("work", [load, small_order])
def test_a_child_of_fork_solves_after_its_parent_has(work):
    expected = [work(seed).placements for seed in (1, 2)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert [plan.placements for plan in pool.map_async(work, [1, 2]).get(60)] == expected
    assert work(1).placements == expected[0]


def test_threads_solve_side_by_side():
    with multiprocessing.pool.ThreadPool(3) as pool:
        assert [plan.placements for plan in pool.map(load, [1, 2, 3])] == [load(seed).placements for seed in (1, 2, 3)]


def test_a_notebook_shows_the_viewer():
    cell = 'import packlab\npacklab.solve([{"id": "</iframe>\\"", "size": [1, 2, 3]}], container=[5, 5, 5])'
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell)])
    nbclient.NotebookClient(notebook, timeout=120, kernel_name="python3").execute()
    (output,) = notebook.cells[0].outputs
    assert output.data["text/plain"].startswith("<Plan: 1 of 1 item packed")
    shown = re.fullmatch(r'<div><iframe [^<>]* srcdoc="([^"<>]*)"></iframe></div>', output.data["text/html"])
    assert "&lt;canvas" in shown[1]


def test_no_library_comes_from_the_build_machine():
    """Only those that every system has which the wheel's tag admits."""
    package = Path(packlab.__file__).parent
    for binary in [package / "bin/lab", *package.glob("*.so")]:
        found = re.findall(r"(\S+) => (\S+)", subprocess.check_output(["ldd", binary], text=True))
        outside = {name.partition(".so")[0] for name, path in found if not path.startswith(str(package.parent))}
        assert outside <= {"libc", "libm", "libstdc++", "libgcc_s", "libz"}
        assert len(found) > len(outside) + 5


def test_importing_does_not_pin_the_process():
    code = "import os, packlab; print(len(os.sched_getaffinity(0)), os.environ['OMP_PROC_BIND'])"
    done = subprocess.run(
        [sys.executable, "-c", code], env={**os.environ, "OMP_PROC_BIND": "true"}, capture_output=True, text=True
    )
    assert done.stdout.split() == [str(len(os.sched_getaffinity(0))), "true"]
