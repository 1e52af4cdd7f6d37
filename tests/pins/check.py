"""Shows that a change leaves packings as they were: check.py [--write] [LAB].

Each case has two hashes. The first is of what `lab solve` prints, whatever the order of the placements, with the
evaluations that it took. The second is the `packing_hash` that an experiment stores for the same instance.
"""

import hashlib
import json
import re
import sqlite3
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from cases import all_cases

HERE = Path(__file__).resolve().parent
EVALUATIONS = 40


def pins_of(lab, folder, number, case):
    def run(*arguments):
        return subprocess.run([lab, *arguments], cwd=folder, capture_output=True, text=True, check=False)

    solved = run("solve", *case.split(), "--evaluations", str(EVALUATIONS), "--threads", "1")
    if solved.returncode != 0:
        return f"exit-{solved.returncode} -"
    packing = json.loads(solved.stdout)
    for each in packing["bins"]:
        each["placements"].sort(key=json.dumps)
    work = re.search(r"for (\d+) evaluation", solved.stderr)[1]
    printed = hashlib.sha256((json.dumps(packing) + work).encode()).hexdigest()[:16]

    run("generate", *re.sub(r"--(set|solver) \S+", "", case).split(), "-o", f"{number}.json")
    entry = {"solver": (re.findall(r"--solver (\S+)", case) or ["auto"])[0]} | dict(
        re.findall(r"--set (\S+)=(\S+)", case)
    )
    plan = {"name": "pin", "instances": [{"files": f"{number}.json"}], "solvers": [entry]}
    (folder / f"{number}.yaml").write_text(json.dumps(plan | {"budget": {"evaluations": EVALUATIONS}}))
    run("run", f"{number}.yaml", "--db", f"{number}.db", "--out", f"report-{number}", "--jobs", "1")
    (stored,) = sqlite3.connect(folder / f"{number}.db").execute("SELECT coalesce(packing_hash, status) FROM results")
    return f"{printed} {stored[0]}"


def main():
    words = [word for word in sys.argv[1:] if word != "--write"]
    lab = Path(words[0]).resolve() if words else HERE.parents[1] / "build/bin/lab"
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(2) as pool:
        cases = all_cases(Path(name))
        lines = list(pool.map(lambda each: f"{pins_of(lab, Path(name), *each)} {each[1]}", enumerate(cases)))
    if "--write" in sys.argv:
        (HERE / "hashes.txt").write_text("".join(line + "\n" for line in lines))
    pinned = set((HERE / "hashes.txt").read_text().splitlines())
    changed = [line for line in lines if line not in pinned]
    print(*changed, f"{len(lines) - len(changed)} of {len(lines)} cases are as pinned", sep="\n")
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())
