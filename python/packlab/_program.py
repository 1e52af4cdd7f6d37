"""The `lab` program that the wheel holds."""

import os
import signal
import sys
from typing import NoReturn

PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin", "lab")


def environment() -> dict[str, str]:
    """With this Python first on the PATH, so that `python3` in an experiment can import packlab."""
    return {**os.environ, "PATH": os.pathsep.join([os.path.dirname(sys.executable), *os.get_exec_path()])}


def main() -> NoReturn:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the program would inherit that.
    os.execve(PROGRAM, ["lab", *sys.argv[1:]], environment())


def call(words: list[str], *, shows_messages: bool) -> tuple[int, str, str]:
    """Its exit status, output and messages. Ctrl-C ends it as it would in a terminal. Bad input is a ValueError."""
    # Here, since a solver in an experiment is timed with its imports.
    import subprocess
    import tempfile

    messages = []
    with (
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output,
        subprocess.Popen(
            [PROGRAM, *words],
            env=environment(),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        try:
            for line in process.stderr or ():
                messages.append(line)
                if shows_messages:
                    # Through Python's stream, which in a notebook is not the process's.
                    print(line, end="", file=sys.stderr, flush=True)
        except BaseException:
            process.send_signal(signal.SIGINT)
            process.communicate()
            raise
        status = process.wait()
        output.seek(0)
        if status == 2:
            raise ValueError("".join(messages).strip())
        return status, output.read(), "".join(messages).strip()
