name: peers
description: PackLab's `auto` beside PackingSolver and py3dbp, one core each; `scripts/peers` installs them

solvers:
  - solver: auto
  - solver: packingsolver
    command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}"]
    watch: &adapter [adapters/exchange.py, ../.venv/peers/versions.txt]
    grace_seconds: 30   # it looks at the clock seldom
  - solver: py3dbp
    command: [../.venv/peers/bin/python, adapters/run_py3dbp.py, "{instance}", "{packing}", "{time_limit}"]
    watch: *adapter
    grace_seconds: 30

# PackingSolver builds blocks for a second or more before its first answer, so a shorter limit would not be fair.
budget: {seconds: 5, profiles: {full: {seconds: 10}}}

parts:
  - name: one container
    instances: {generator: br, set: [1, 4, 7, 10, 13, 15], profiles: {full: {set: 1..15, number: 1..5}}}
  - name: identical bins
    instances: {generator: mpv, n: 50, class: [1, 2, 5, 6, 7, 8], profiles: {full: {class: 1..8, number: 1..5}}}
  - name: guillotine strips
    instances: {generator: [bk, dagli, j1, test1, test2]}
