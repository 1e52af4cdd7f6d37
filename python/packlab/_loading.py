"""Loads the compiled module without OpenMP's binding.

With OMP_PROC_BIND or OMP_PLACES set, OpenMP pins the thread that loads it to one core, and with that every thread and
program that it starts later. OpenMP reads those variables only then, so they are put back afterwards.
"""

import importlib
import os

BINDING_VARIABLES = ("OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY")


def load_core() -> None:
    hidden = {name: os.environ.pop(name) for name in BINDING_VARIABLES if name in os.environ}
    try:
        importlib.import_module("._core", __package__)
    finally:
        os.environ.update(hidden)


load_core()
