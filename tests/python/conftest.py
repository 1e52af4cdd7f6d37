"""These tests run against an installed wheel; see scripts/check-wheel."""

import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch, root):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def lab():
    """Runs the program of an ordinary build."""
    return lambda *words: subprocess.run([os.environ["PACKLAB_PROGRAM"], *words], capture_output=True, text=True)
