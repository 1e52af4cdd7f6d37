"""Needs the Python of scripts/spark. scripts/test-engines starts it."""

import json
import os
import runpy
import shlex
import signal
import socket
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import pyspark
from harness import LAB, ROOT, InScratchFolder, output_of, query, wait_until

sys.path.append(str(ROOT / "experiments/adapters"))
DRIVER = runpy.run_path(str(ROOT / "experiments/adapters/run_spark.py"))

os.environ["JAVA_TOOL_OPTIONS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"  # Each JVM starts sooner.

INSTANCE = "mixed-bins:class=2,n=40,number=101"
ARGUMENTS = ["--seed=5", "--set=generations=3", "--set=pass=0.2"]

# Stands in for the program. It notes each step, and a reducer dies half-way through its output while `doom` is there.
MORTAL_LAB = """#!/bin/sh
echo "$2 $PPID $0 $3" >>{folder}/steps
if [ "$2" = reduce ] && grep -q '^map' {folder}/steps && rm {folder}/doom 2>/dev/null; then
    {lab} "$@" | head -c 1000
    kill -KILL $$
fi
exec {lab} "$@"
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def steps():
    return [line.split(maxsplit=2) for line in Path("steps").read_text().splitlines()]


class SparkTest(InScratchFolder):
    def start_cluster(self):
        """A master and two workers of one core, each a process of its own."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        environment = os.environ | {
            "SPARK_LOCAL_IP": "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME": "localhost",
            "SPARK_LOCAL_DIRS": folder.name,
            "SPARK_HOME": str(Path(pyspark.__file__).parent),
            "SPARK_DAEMON_JAVA_OPTS": "-Dspark.master.rest.enabled=false",
        }

        def start(name, *arguments):
            program = [Path(environment["SPARK_HOME"]) / "bin/spark-class", f"org.apache.spark.deploy.{name}"]
            with Path(folder.name, "log").open("a") as log:
                command = [*program, "--host", "127.0.0.1", "--webui-port", "0", *arguments]
                daemon = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
            self.addCleanup(daemon.wait)
            self.addCleanup(daemon.terminate)
            return daemon

        port = free_port()
        url = f"spark://127.0.0.1:{port}"
        daemons = [start("master.Master", "--port", str(port))]
        wait_until(lambda: "elected leader" in Path(folder.name, "log").read_text())
        daemons += [start("worker.Worker", "--cores", "1", "--work-dir", f"{folder.name}/{n}", url) for n in (1, 2)]
        wait_until(lambda: Path(folder.name, "log").read_text().count("Successfully registered") == 2)
        for daemon in daemons:
            self.assert_on_loopback(daemon.pid)
        return url, folder.name

    def test_with_another_java_runs_are_skipped(self):
        java = Path("old/bin/java")
        java.parent.mkdir(parents=True)
        java.write_text("#!/bin/sh\necho 'openjdk version \"11.0.24\"' >&2")
        java.chmod(0o755)
        Path("e.yaml").write_text("instances: {generator: mixed-bins}\nsolvers: {solver: best-match-ga, engine: spark}")
        output_of(LAB, "run", "e.yaml", env=os.environ | {"JAVA_HOME": str(Path("old").resolve())})
        self.assertEqual(query("SELECT status FROM results WHERE reason LIKE '%Java 17 or 21%is 11%'"), ["skipped"])

    def test_workers_give_the_packing_of_the_solver(self):
        url, cluster = self.start_cluster()
        output_of(LAB, "generate", INSTANCE, "-o", "i.json")
        expected = output_of(LAB, "solve", "i.json", "--solver", "best-match-ga", *ARGUMENTS)
        program = Path(cluster, "mortal-lab")
        program.write_text(MORTAL_LAB.format(folder=shlex.quote(os.getcwd()), lab=shlex.quote(str(LAB))))
        program.chmod(0o755)
        job = DRIVER["Job"](program, Path("i.json").resolve(), ARGUMENTS)

        with DRIVER["start_spark"](url, 1) as context:

            def evolve(reducers, checkpoint, *time_limit):
                Path("steps").write_text("")
                return DRIVER["evolve"](context, job, reducers, Path(checkpoint), *time_limit)

            def packing_of(lines):
                return output_of(LAB, "mapreduce", "best", "i.json", *ARGUMENTS, input="\n".join(lines))

            populations = []
            for reducers in (1, 2, 4):
                populations.append(sorted(evolve(reducers, f"{reducers}.json")))
                self.assertEqual(packing_of(populations[-1]), expected)
            self.assertEqual(populations, populations[:1] * 3)
            shipped = {
                Path(words.split()[0]).relative_to(cluster).parts[0] for step, _, words in steps() if step != "init"
            }
            self.assertEqual(shipped, {"1", "2"}, "each worker runs a copy of its own")

            Path("doom").touch()
            self.assertEqual(sorted(evolve(2, "killed.json")), populations[0])
            self.assertFalse(Path("doom").exists())
            self.assertEqual([step for step, _, _ in steps()].count("reduce"), 4 * 2 + 1)

            self.assertNotEqual(sorted(evolve(2, "stopped.json", 0)), populations[0])
            self.assertEqual(sorted(evolve(1, "stopped.json")), populations[0])
            self.assertEqual([step for step, _, _ in steps()].count("reduce"), 3)
            job.arguments.append("--set=elites=3")
            self.assertRaisesRegex(RuntimeError, "of another instance", evolve, 1, "stopped.json")

    def test_an_interrupted_experiment_goes_on_from_its_checkpoint(self):
        Path("e.yaml").write_text("""
instances: {generator: mixed-bins, n: 40, number: 101}
solvers: {solver: best-match-ga, generations: 8, engine: [process, spark], reducers: 2}
""")
        with subprocess.Popen([LAB, "run", "e.yaml"], stderr=subprocess.DEVNULL) as lab:
            wait_until(lambda: list(Path().glob("results.db.checkpoints/*.json")) or lab.poll() is not None)
            lab.send_signal(signal.SIGINT)
        self.assertEqual(query("SELECT count(*) FROM results"), ["1"])
        (checkpoint,) = Path().glob("results.db.checkpoints/*.json")
        first_gain = json.loads(checkpoint.read_text())["improvements"][0]["seconds"]

        output_of(LAB, "run", "e.yaml")
        gains = "(SELECT group_concat(evaluations || ':' || objective) FROM improvements i WHERE i.run_id = r.run_id)"
        in_process, on_spark = query(f"SELECT status, packing_hash, evaluations, {gains} FROM results r")
        self.assertEqual(on_spark, in_process)
        self.assertEqual(float(query("SELECT seconds FROM improvements WHERE (run_id, step) = (2, 1)")[0]), first_gain)
        self.assertFalse(checkpoint.parent.exists())
        self.assertIn("the same packing", output_of(LAB, "replay", "2"))


if __name__ == "__main__":
    unittest.main(buffer=True, warnings="ignore")  # PySpark leaves sockets to the garbage collector.
