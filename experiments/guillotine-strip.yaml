name: guillotine-strip
description: "`auto` on guillotine strips without rotation, beside the published heights, `gsa`, `ffdh` and PackingSolver"

budget: {seconds: 1, profiles: {full: {seconds: 10}}}
solvers: [&auto {solver: auto, label: auto, threads: 2}, &ffdh {solver: ffdh}]

records: true

parts:
  - name: Dorband
    instances: {generator: [bk, dagli, j1, test1, test2]}
    solvers:
      - *auto
      - *ffdh
      - &gsa {solver: gsa, threads: 2}
      - solver: packingsolver
        label: PackingSolver, stages={stages}
        threads: 2
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}", "--stages={stages}"]
        stages: [3, 0]   # 0 is any number; each is the better on some
        watch: [adapters/exchange.py, ../.venv/peers/versions.txt]
        grace_seconds: 30

  # `lab fetch` gets the public files. A part whose files are missing is passed over.
  - {name: Hopper-Turton, instances: {dataset: hopper-turton, guillotine: true}, profiles: &three {full: {seeds: 1..3}}}
  - {name: Kröger, instances: {dataset: kroger, guillotine: true}, profiles: *three}
  - {name: Burke, instances: {dataset: burke, guillotine: true}, profiles: *three}
  - {name: Wang-Valenzuela, instances: {dataset: nice-path, files: ["*_500", "*t"], guillotine: true}}

  - name: nice and path
    instances: {generator: [nice, path], n: [25, 100, 500, 2000, 5000]}
    solvers: [*auto, {<<: *auto, label: auto without gluing, glue: false}, *ffdh, *gsa]

report:
  title: The lowest guillotine strip
  published:
    - {name: dorband, file: published/dorband.csv, source: "Dorband, Mumford and Wang, Table 5"}
    - {name: records, file: published/guillotine-strips.csv, source: "Wei et al. (2014), second-hand from F. Fontan's comparison sheet"}
  sections:
    - heading: The five sets of Dorband, Mumford and Wang
      table: Height.
      headline: true
      where: {part: Dorband}
      rows: instance
      decimals: 0
      values:
        - {columns: label, measure: objective, best: min}
        - {label: bound, measure: bound, where: {solver: auto}}
        - {label: the paper, published: height, from: dorband, where: {solver: auto}}

    - layouts: The best layouts. The paper leaves open whether J1 can be cut at height 15.
      where: {part: Dorband, solver: auto}
      rows: instance

    - heading: Public instances
      text: >
        The heights of Wei et al. (2014) and the best known are second-hand, from F. Fontan's comparison sheet; later
        work may have lower ones, since the list is old. These sets were not held out: their totals were looked at
        while `auto`'s cut trees and their settings were developed. The packings below the best known are kept in `docs/results/packings`.
      table: Mean height.
      headline: true
      where: {solver: auto, status: ok}
      decimals: 2
      sql: |
        SELECT part AS "set", seed, count(*) AS instances, avg(objective) AS auto, avg(wei) AS "Wei et al., 60 s",
               avg(r.best_known) AS "best known", sum(objective < r.best_known) AS "below the best known",
               sum(objective > r.best_known) AS above
        FROM selected_runs r JOIN records USING (part, file) GROUP BY part, seed

    - heading: Pieces cut from a square
      text: >
        The optimum is 100. These instances have a packing without waste, which gluing looks for; few real ones do, so
        the column without gluing is the better guide to those.
      table: Height.
      headline: true
      where: {part: nice and path}
      rows: [generator, n]
      columns: label
      best: min
      measure: objective
      decimals: 2

    - text: >
        Wang and Valenzuela's own files give rounded sizes, so their pieces no longer make a square and gluing does not
        apply.
      table: Height.
      where: {part: Wang-Valenzuela}
      rows: [items, file]
      columns: label
      best: min
      measure: objective
      decimals: 2
