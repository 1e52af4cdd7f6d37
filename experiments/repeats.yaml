name: repeats
description: "`auto` on many copies of few kinds: bars, cutting stock, one kind of box and small orders, with PackingSolver"

solvers: &auto {solver: auto, label: auto, threads: 2}
budget: {seconds: 5}

parts:
  - {name: one kind, instances: {generator: br, set: 0, number: 1..100}, solvers: {solver: auto, label: auto on one thread}, budget: {seconds: 1}}

  # `lab fetch` gets the public files. A part whose files are missing is passed over.
  - {name: Falkenauer, instances: {dataset: bars, files: binpack*}}
  - {name: Wäscher, instances: {dataset: bars, files: WAE*}}
  - {name: Hard28, instances: {dataset: bars, files: hard28}}
  - name: imahori
    instances: {dataset: imahori, guillotine: true}
    budget: {seconds: 2, profiles: {full: {seconds: 5}}}
    profiles: &three {full: {seeds: 1..3}}
  - {name: cintra, instances: {dataset: cintra, guillotine: true}}
  - &cartons
    name: "cartons, any way up"
    instances: {dataset: cartons}
    solvers: {solver: auto, label: auto on one thread}
    budget: {seconds: 0.1}
    profiles: *three
  - {<<: *cartons, name: "cartons, kept flat", instances: {dataset: cartons, rotation: upright}}

  - name: beside PackingSolver
    instances:
      - {dataset: imahori, files: "?VY", guillotine: true, profiles: {full: {files: "*"}}}
      - {dataset: cintra, files: "gcut[48]d.txt", guillotine: true, profiles: {full: {files: "*"}}}
    solvers:
      - *auto
      - solver: packingsolver
        threads: 2
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}", "--stages={stages}"]
        stages: 3
        watch: [adapters/exchange.py, ../.venv/peers/versions.txt]
        grace_seconds: 30

report:
  title: Many copies of few kinds
  published:
    name: totals
    file: published/repeats.csv
    source: the optima of the bars; the best known with three stages for imahori and cintra, second-hand; BoxPacker's own results for the cartons
  sections:
    - heading: Bars, sheets and cartons
      text: >
        Our sheets may have any number of stages, which is a freer problem than that of the published totals.
        Where the optimum lies above the relaxation, it is not proven, and the search uses its whole limit.
      table: Total bars, sheets or cartons.
      headline: true
      where: {status: ok}
      sql: |
        SELECT part, seed, count(*) AS instances, budget_s AS "limit, s", sum(bins) AS ours, best AS published,
               sum(objective = bound) AS "proven optimal", 1000 * avg(wall_s) AS "mean ms"
        FROM selected_runs JOIN totals USING (part) GROUP BY part, seed

    - heading: One kind of box
      text: One seed. The best known mean on `br` set 0 is 91.10%, from PackingSolver's list and BSG-VCS.
      table: Mean fill in per cent.
      headline: true
      where: {part: one kind}
      rows: part
      label: fill
      measure: 100 * objective
      decimals: 3

    - heading: Beside PackingSolver
      text: PackingSolver cuts in three stages, its default, and `auto` in any number. One seed.
      table: Sheets, in the same run and with the same limit.
      headline: true
      where: {part: beside PackingSolver}
      rows: instance
      columns: label
      measure: bins
      decimals: 0
