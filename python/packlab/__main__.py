"""`python -m packlab` is the `lab` command."""

from ._program import main

main()
