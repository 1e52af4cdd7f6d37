name: container-loading
description: "`auto` on the instances of Bischoff and Ratcliff, beside BSG-VCS, the peers and `cage-sa`"

records: true

parts:
  - name: one second
    instances: &all {generator: br, set: 1..15, number: 1, support: [0, 1], profiles: {full: {number: 1..10}}}
    solvers: {solver: auto, label: "auto, {budget_s} s", budget: {seconds: [0.05, 1]}}
    profiles: {full: {seeds: 1..3}}

  - name: rivals   # in turn, on one core
    instances: {generator: br, set: [1, 4, 7, 10, 13, 15], number: 1, support: 0, profiles: {full: {set: 1..15}}}
    budget: {seconds: 10}
    solvers:
      - {solver: auto, label: "auto, 1 s", budget: {seconds: 1}}
      - solver: packingsolver
        label: PackingSolver, 10 s
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}"]
        watch: &adapter [adapters/exchange.py, ../.venv/peers/versions.txt]
        grace_seconds: 30
      - solver: py3dbp
        command: [../.venv/peers/bin/python, adapters/run_py3dbp.py, "{instance}", "{packing}", "{time_limit}"]
        watch: *adapter
        grace_seconds: 30
      - {solver: cage-sa, label: "cage-sa, 1 s", rotation_move: true, budget: {seconds: 1}}

  - name: ten seconds
    instances: {<<: *all, set: [1, 7, 15], profiles: {full: {set: [1, 4, 7, 10, 15]}}}
    solvers: {solver: auto, label: "auto, 10 s, 2 threads", threads: 2, budget: {seconds: 10}}

report:
  title: The fullest load of one container
  published:
    file: published/araya.csv
    source: Araya, Guerrero and Nuñez (2017), BSG-VCS, by instance as kept in lucasguesserts/Metasolver
  sections:
    - text: >
        Fill is in per cent of the container. BSG-VCS's figures are for the same instances as ours, on its authors'
        machine. `auto` was tuned on instances numbered above 100. The runs against the peers, and those of ten seconds,
        have only number 1 of their sets, and one seed.

    - heading: Summary
      table: Mean fill.
      headline: true
      where: {part: [one second, ten seconds], status: ok}
      decimals: 2
      sql: |
        SELECT label AS configuration, iif(support = 0, 'none', 'full') AS support, seed, count(*) AS instances,
               100 * avg(objective) AS ours, avg(fill_30s) AS "BSG-VCS, 30 s", avg(fill_150s) AS "BSG-VCS, 150 s",
               100 * avg(best_known) AS "best known",
               max(100 * (wall_s / budget_s - 1)) AS "most time over the limit, %"
        FROM selected_runs JOIN published USING ("set", number, support) GROUP BY support, budget_s, seed

    - table: By set, without support, as the mean over the seeds. In brackets, BSG-VCS in 150 s.
      where: {support: 0}
      <<: &by_set
        rows: set
        decimals: 2
        measure: 100 * objective
        values:
          - {label: 0.05 s, where: {part: one second, budget_s: 0.05}}
          - {label: 1 s, where: {part: one second, budget_s: 1}, published: fill_150s}

    - table: By set, with full support, as the mean over the seeds. In brackets, BSG-VCS in 150 s.
      where: {support: 1}
      <<: *by_set

    - heading: Against the peers, on one core
      compare: [summary, pairs, time]
      headline: true
      where: {part: rivals}
