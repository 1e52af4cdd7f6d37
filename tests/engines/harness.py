import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAB = ROOT / "build/bin/lab"


def output_of(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{command}: {done.stdout}{done.stderr}"
    return done.stdout


def query(sql, database="results.db"):
    return output_of(LAB, "query", sql, "--format", "csv", "--db", database).splitlines()[1:]


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it took too long"
        time.sleep(0.1)


def listening_addresses(process):
    """Of the process's TCP sockets, in the kernel's hexadecimal."""
    sockets = {os.path.basename(os.path.realpath(link)) for link in Path(f"/proc/{process}/fd").iterdir()}
    tables = [path for path in (Path("/proc/net/tcp"), Path("/proc/net/tcp6")) if path.exists()]
    rows = [line.split() for table in tables for line in table.read_text().splitlines()[1:]]
    return [row[1].split(":")[0] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]


class InScratchFolder(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="packlab test's $folder ")
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(scratch.name)

    def assert_on_loopback(self, process):
        addresses = listening_addresses(process)
        self.assertTrue(addresses)
        self.assertEqual([address for address in addresses if not address.endswith("7F")], [])
