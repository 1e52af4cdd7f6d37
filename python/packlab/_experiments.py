"""Experiments and their results, through the `lab` program."""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Any

from . import _core
from ._inputs import Path, plain
from ._program import call


class Results(list[dict[str, Any]]):
    """The rows of a query, each a dict."""

    def to_pandas(self) -> Any:
        """As a DataFrame. It needs pandas."""
        import pandas

        return pandas.DataFrame(list(self))


def results(db: Path = "results.db", experiment: str | None = None, *, sql: str | None = None) -> Results:
    """The rows of the view `results`, one for each run, of one experiment or of all; or those of a read-only query."""
    if sql is None:
        name = "" if experiment is None else "WHERE experiment = '" + experiment.replace("'", "''") + "'"
        sql = f"SELECT * FROM results {name} ORDER BY experiment, instance, solver, config, seed"
    elif experiment is not None:
        raise ValueError("give either an experiment or sql")
    status, output, messages = call(
        ["query", f"--db={os.fspath(db)}", "--format=json", "--", sql], shows_messages=False
    )
    if status != 0:
        raise RuntimeError(messages or f"lab ended with status {status}")
    return Results(json.loads(output))


def run(
    experiment: Path | Mapping[str, Any],
    *,
    db: Path = "results.db",
    out: Path = "results",
    profile: str = "quick",
    format: str = "md",
    jobs: int | None = None,
    retry: str | Sequence[str] = (),
    where: str | None = None,
    quiet: bool = False,
) -> Results:
    """Does an experiment's missing runs and writes its report, as `lab run` does. Returns its rows of `results`.

    experiment: a YAML file, the name of a bundled experiment, or a dict with the file's keys.
        A dict's paths and commands start from the current folder, and its name is "experiment" unless it has one.
    quiet: print nothing.

    Bad input is a ValueError. A run that failed is a row with its `status` and `reason`.
    """
    if isinstance(experiment, Mapping):
        import tempfile

        with tempfile.NamedTemporaryFile("w", dir=".", prefix=".experiment-", suffix=".yaml", encoding="utf-8") as file:
            stated = {"name": "experiment", **experiment}
            json.dump(stated, file, indent=1, ensure_ascii=False, default=json_form)
            file.flush()
            return run(
                file.name,
                db=db,
                out=out,
                profile=profile,
                format=format,
                jobs=jobs,
                retry=retry,
                where=where,
                quiet=quiet,
            )
    words = ["run", f"--db={os.fspath(db)}", f"--out={os.fspath(out)}", f"--profile={profile}", f"--format={format}"]
    words += [f"--retry={kind}" for kind in ([retry] if isinstance(retry, str) else retry)]
    words += [f"--{key}={value}" for key, value in (("jobs", jobs), ("where", where)) if value is not None]
    status, output, messages = call([*words, "--", os.fspath(experiment)], shows_messages=not quiet)
    # Only a lab that came to its end has written the report.
    if status < 0 or (status != 0 and not output):
        raise RuntimeError(messages.rpartition("\n")[2] or f"lab ended with status {status}")
    if not quiet:
        print(output, end="")
    word = os.fspath(experiment)
    files = [path for path in (word, word + ".yaml") if os.path.isfile(path)]
    return results(db, _core.experiment_name(files[0]) if files else word)


def json_form(value: object) -> object:
    return os.fspath(value) if isinstance(value, os.PathLike) else plain(value, "experiment")
