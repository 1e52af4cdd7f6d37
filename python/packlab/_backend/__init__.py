"""nanobind's back end for this Python, from the wheel itself, so that the wheel needs no other package."""

from importlib import import_module

fill = import_module("._nb_backend_v1", __name__).fill
