name: peers
description: PackLab's `auto` beside PackingSolver and py3dbp, one core each; `scripts/peers` installs them

# PackingSolver builds blocks for a second or more before its first answer, so a shorter limit would not be fair.
budget: {seconds: 5, profiles: {full: {seconds: 10}}}
records: true

parts:
  - name: one container
    instances: {generator: br, set: [1, 4, 7, 10, 13, 15], profiles: {full: {set: 1..15, number: 1..2}}}
    solvers:
      - &auto {solver: auto}
      - &packingsolver
        solver: packingsolver
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}"]
        watch: &adapter [adapters/exchange.py, ../.venv/peers/versions.txt]
        grace_seconds: 30   # it looks at the clock seldom
      - &py3dbp
        solver: py3dbp
        command: [../.venv/peers/bin/python, adapters/run_py3dbp.py, "{instance}", "{packing}", "{time_limit}"]
        watch: *adapter
        grace_seconds: 30
  - name: identical bins
    instances: {generator: mpv, n: 50, class: [1, 2, 5, 6, 7, 8], profiles: {full: {class: 1..8, number: 1..3}}}
    solvers:
      - *auto
      - <<: *packingsolver
        label: packingsolver, tree search
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}", --algorithms=tree_search]
      - *py3dbp
  - name: guillotine strips
    instances: {generator: [bk, dagli, j1, test1, test2]}
    solvers:
      - *auto
      - <<: *packingsolver
        label: packingsolver, stages={stages}
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}", "--stages={stages}"]
        stages: [3, 0]   # 0 is any number
