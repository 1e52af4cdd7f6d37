"""Needs the Slurm of scripts/local-slurm, with MAX_ARRAY_SIZE=3. scripts/test-engines starts it."""

import os
import re
import subprocess
import unittest
from pathlib import Path
from unittest import mock

from harness import LAB, InScratchFolder, output_of, query, wait_until

SCRATCH_OF_SLURM = Path(os.environ["SLURM_CONF"]).parent

ROWS = "SELECT instance, config, seed, status, objective, evaluations, packing_hash FROM run_history ORDER BY 1, 2, 3"

# Notes each start, and waits at seed 3 for as long as the file `gate` is there.
GATED_SOLVER = """echo "$1" >>started
while [ "$1" = 3 ] && [ -e gate ]; do sleep 0.1; done
echo '{"bins": []}' >"$3"
"""


def submit(*flags):
    return re.findall(r"\d+", output_of(LAB, "run", "e.yaml", *flags).partition(" as job ")[2].partition("Logs")[0])


def wait_for_queue():
    wait_until(lambda: not output_of("squeue", "--noheader"))


def started():
    return Path("started").read_text().split() if Path("started").exists() else []


class SlurmTest(InScratchFolder):
    def test_it_listens_on_loopback(self):
        for daemon in ("slurmctld", "slurmd"):
            self.assert_on_loopback(int((SCRATCH_OF_SLURM / f"{daemon}.pid").read_text()))

    def test_more_tasks_than_an_array_holds_equal_one_run(self):
        Path("e.yaml").write_text("""
slurm: {partition: local, time: 5, memory: 100M}
seeds: 1..2
budget: {evaluations: 3}
parts:
  - {name: plain, instances: {generator: br, set: 1..3}, solvers: {solver: cage-sa}}
  - name: timed
    instances: {generator: br, scale: 2}
    solvers: {solver: cage-sa, backend: [sequential, tuned]}
    timing: {repeats: 2}
""")
        jobs = submit("--slurm", "3", "--memory", "200M")
        self.assertEqual(len(jobs), 3)
        shown = output_of("scontrol", "show", "job", jobs[1])
        for setting in ("Partition=local", "TimeLimit=00:05:00", "MinMemoryNode=200M", "OverSubscribe=NO"):
            self.assertIn(setting, shown)
        wait_for_queue()
        output_of(LAB, "run", "e.yaml", "--db", "single.db", "--out", "single")
        self.assertEqual(query(ROWS), query(ROWS, "single.db"))
        self.assertEqual(query("SELECT count(speedup) FROM speedups"), ["2"])
        self.assertIn("has 10 runs", Path("results/e.md").read_text())
        self.assertEqual(submit("--slurm", "3"), [])

    def test_after_a_cancellation_only_the_missing_runs_are_done(self):
        Path("gated.sh").write_text(GATED_SOLVER)
        Path("gate").touch()
        Path("e.yaml").write_text("""
instances: {generator: br}
seeds: 1..6
solvers: {solver: gated, command: [sh, gated.sh, "{seed}", "{instance}", "{packing}"]}
""")
        array, merge = submit("--slurm", "2")
        wait_until(lambda: "3" in started() and f"{array}_2" not in output_of("squeue", "--array", "--format=%i"))
        with mock.patch.dict(os.environ, SQUEUE_PARTITION="other", SQUEUE_STATES="FAILED"):
            again = subprocess.run([LAB, "run", "e.yaml", "--slurm", "2"], capture_output=True, text=True)
        self.assertEqual(again.returncode, 2)
        self.assertIn("Slurm still has jobs for this database", again.stderr)
        shard = Path("results.db.slurm/shard-1.db")
        self.assertEqual(shard.read_bytes()[18:20], b"\1\1", "it is in WAL mode")
        output_of("scancel", array)
        wait_for_queue()
        self.assertIn("2 runs missing", Path(f"results.db.slurm/merge-{merge}.log").read_text())

        # This time the merge is cancelled too, so the next submission finds the shard of seed 5.
        array, merge = submit("--slurm", "2")
        wait_until(lambda: "5" in started() and f"{array}_2" not in output_of("squeue", "--array", "--format=%i"))
        wait_until(lambda: started().count("3") == 2)
        output_of("scancel", merge, array)
        wait_for_queue()
        Path("gate").unlink()
        submit("--slurm", "2")
        wait_for_queue()
        self.assertEqual(sorted(started()), list("12333456"))
        self.assertEqual(query("SELECT count(*), sum(status = 'ok') FROM run_history"), ["6,6"])

    def test_odd_paths_and_the_users_variables_do_no_harm(self):
        Path("e.yaml").write_text("instances: {generator: j1}\nsolvers: {solver: ffdh}\nslurm: {partition: local}")
        for folder in ("100%j %s", "back\\slash%j"):
            with mock.patch.dict(os.environ, SBATCH_PARTITION="absent", SBATCH_ARRAY_INX="1-2"):
                merge = submit("--slurm", "1", "--db", f"{folder}/r.db")[-1]
            wait_for_queue()
            self.assertEqual(query("SELECT status FROM results", f"{folder}/r.db"), ["ok"])
            self.assertIn("1 run added", Path(f"{folder}/r.db.slurm/merge-{merge}.log").read_text())

    def test_a_refusal_is_passed_on(self):
        Path("e.yaml").write_text("instances: {generator: j1}\nsolvers: {solver: ffdh}")
        command = [LAB, "run", "e.yaml", "--slurm", "2", "--partition", "absent"]
        refused = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(refused.returncode, 1)
        self.assertIn("invalid partition", refused.stderr)


if __name__ == "__main__":
    unittest.main()
