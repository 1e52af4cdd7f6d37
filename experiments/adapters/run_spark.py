"""Runs best-match-ga on Spark: a job for each generation pipes the population through `lab mapreduce`.

Any other argument, such as --seed=3 or --set=generations=20, goes to each filter.
"""

import argparse
import json
import math
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from exchange import SKIPPED, leave

STARTED = time.monotonic()

try:
    from pyspark import SparkConf, SparkContext, SparkFiles
except ImportError:
    leave(SKIPPED, "PySpark is not installed; run scripts/spark")

ATTEMPTS_OF_A_TASK = 4


@dataclass(frozen=True)
class Job:
    lab: Path
    instance: Path
    arguments: list[str]

    def run(self, step: str, lines: Iterable[str] = (), *more: str) -> list[str]:
        command = [str(self.lab), "mapreduce", step, str(self.instance), *self.arguments, *more]
        done = subprocess.run(command, input="".join(f"{line}\n" for line in lines), capture_output=True, text=True)
        if done.returncode != 0:
            raise RuntimeError(f"lab mapreduce {step} ended with status {done.returncode}: {done.stderr.strip()}")
        return done.stdout.splitlines()

    def on_worker(self, step: str) -> Callable[[Iterable[str]], list[str]]:
        def run_shipped_copy(lines: Iterable[str]) -> list[str]:
            lab, instance = (Path(SparkFiles.get(path.name)) for path in (self.lab, self.instance))
            return Job(lab, instance, self.arguments).run(step, sorted(lines))

        return run_shipped_copy


@dataclass(frozen=True)
class Record:
    """The fields of a line that the driver needs."""

    role: str
    tag: str
    generation: int
    count: int
    fitness: tuple[float, float]

    @staticmethod
    def of(line: str) -> "Record":
        _, role, tag, generation, _, count, left_out, cost, _ = line.split(maxsplit=8)
        return Record(role, tag, int(generation), int(count), (float(left_out), float(cost)))


def state_in(lines: list[str]) -> Record:
    return next(Record.of(line) for line in lines if line.startswith("state\t"))


@dataclass
class Checkpoint:
    population: str = ""
    seconds: float = 0
    seconds_before: float = 0  # Of the attempts before the last.
    improvements: list[dict[str, float]] = field(default_factory=list)

    @staticmethod
    def load(path: Path) -> "Checkpoint":
        try:
            checkpoint = Checkpoint(**json.loads(path.read_text())) if path.exists() else Checkpoint()
        except (ValueError, TypeError) as error:
            raise RuntimeError(f"{path}: this is no checkpoint: {error}") from error
        checkpoint.seconds_before = checkpoint.seconds
        return checkpoint

    def save(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_name(path.name + ".partial")
        with partial.open("w") as file:
            json.dump(asdict(self), file)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)

    def advance(self, lines: list[str]) -> None:
        self.population = "\n".join(sorted(lines))
        self.seconds = self.seconds_before + time.monotonic() - STARTED
        state = state_in(lines)
        if (best := min(Record.of(line).fitness for line in lines)) < state.fitness:
            self.improvements.append({"seconds": self.seconds, "evaluations": state.count, "cost": best[1]})


def start_spark(master: str, reducers: int) -> SparkContext:
    if master.startswith("local") or urlsplit(master).hostname in ("localhost", "127.0.0.1"):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        os.environ.setdefault("SPARK_LOCAL_HOSTNAME", "localhost")
    os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
    # Spark's own "local" has one thread and tries no task again.
    settings = SparkConf().setMaster(f"local[{reducers},{ATTEMPTS_OF_A_TASK}]" if master == "local" else master)
    settings.setAppName("PackLab").set("spark.ui.enabled", "false").set("spark.ui.showConsoleProgress", "false")
    if master.startswith("local"):
        # Java only moves a few lines here, and its compiler and collector would take the reducers' cores.
        settings.set("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    # A reducer that waits for a core near its few lines only delays the generation.
    return SparkContext(conf=settings.set("spark.locality.wait", "0").set("spark.log.level", "ERROR"))


def next_population(context: SparkContext, job: Job, reducers: int, lines: list[str], has_map: bool) -> list[str]:
    records = context.parallelize(lines, 1)
    if has_map:
        records = records.mapPartitions(job.on_worker("map"))
    keyed = records.keyBy(lambda line: line.partition("\t")[0])
    grouped = keyed.partitionBy(reducers, lambda key: int(key) if key.isdigit() else 0).values()
    return list(grouped.mapPartitions(job.on_worker("reduce")).collect())


def evolve(context: SparkContext, job: Job, reducers: int, path: Path, time_limit: float = math.inf) -> list[str]:
    """Goes on from the checkpoint at `path`, and returns the last population. A generation is never cut short."""
    checkpoint = Checkpoint.load(path)
    orders = job.run("init", (), "--unscored")
    lines = checkpoint.population.splitlines()
    if lines and state_in(lines).tag != state_in(orders).tag:
        raise RuntimeError(f"{path}: this checkpoint is of another instance, seed, parameters or budget")
    context.addFile(str(job.lab))
    context.addFile(str(job.instance))
    while not lines or (state_in(lines).role != "last" and checkpoint.seconds < time_limit):
        lines = next_population(context, job, reducers, lines or orders, has_map=bool(lines))
        checkpoint.advance(lines)
        checkpoint.save(path)
        print(f"generation {state_in(lines).generation} after {checkpoint.seconds:.2f} s", file=sys.stderr, flush=True)
    return lines


def require_java() -> None:
    """With another Java, Spark fails with a message that names no cause."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which(f"{home}/bin/java" if home else "java")
    if java is None:
        leave(SKIPPED, "Java is not installed; run scripts/spark")
    found = re.search(r'version "(\d+)', subprocess.run([java, "-version"], capture_output=True, text=True).stderr)
    version = found[1] if found else "of no known version"
    if version not in ("17", "21"):
        leave(SKIPPED, f"Spark 4 needs Java 17 or 21, and this Java is {version}; set JAVA_HOME to one of those")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("instance", type=Path, help="its JSON file, as from `lab generate`")
    parser.add_argument("--lab", type=Path, required=True, help="the program to ship to the workers")
    parser.add_argument("--checkpoint", type=Path, required=True, help="the file to save to, and to go on from")
    parser.add_argument("--master", default="local", help="Spark's URL; local is a thread for each reducer")
    parser.add_argument("--reducers", type=int, default=2)
    parser.add_argument("--time-limit", type=float, default=math.inf, help="start no generation after these seconds")
    parser.add_argument("--output", type=Path, help="write the best packing to this file")
    options, arguments = parser.parse_known_args()
    if options.reducers < 1:
        parser.error("--reducers must be at least 1")
    require_java()
    job = Job(options.lab.resolve(), options.instance.resolve(), arguments)
    try:
        with start_spark(options.master, options.reducers) as context:
            lines = evolve(context, job, options.reducers, options.checkpoint, options.time_limit)
        if options.output:
            print(*job.run("best", lines, f"--output={options.output}"), sep="\n")
    except Exception as error:
        # Spark wraps a filter's message in pages of Java's and Python's traces.
        told = str(error).strip().splitlines() or [repr(error)]
        leave(1, next((line for line in told if "lab mapreduce" in line and "raise" not in line), " ".join(told[:2])))


if __name__ == "__main__":
    main()
