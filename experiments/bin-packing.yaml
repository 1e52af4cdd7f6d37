name: bin-packing
description: "`auto` on identical and mixed bins, beside the published totals, the papers' methods and PackingSolver"

parts:
  - name: identical
    instances: {generator: mpv, class: 1..8, n: [50, 100, 150, 200], number: 1, profiles: {full: {number: 1..10}}}
    solvers: {solver: auto, label: "auto, 2 threads", threads: 2, budget: {seconds: 1, profiles: {full: {seconds: 5}}}}
    profiles: {full: {seeds: 1..3}}

  - name: few types   # OR-Library's thpack9.txt, from `lab fetch ivancic`
    instances:
      - {dataset: ivancic}
      - {files: instances/ivancic-*.json}
    budget: {seconds: 1, profiles: {full: {seconds: 5}}}
    solvers:
      - {solver: auto, label: "auto, 1 thread"}
      - solver: packingsolver
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}", "--algorithms={algorithms}"]
        algorithms: tree_search
        watch: [adapters/exchange.py, ../.venv/peers/versions.txt]
        grace_seconds: 30

  # auto's limits are about a tenth of best-match-ga's mean time at each size, or less.
  - name: mixed 20
    instances: &boxes {generator: mixed-bins, class: 1..5, n: 20, number: 1..3, profiles: {full: {number: 1..10}}}
    solvers: [&ga {solver: best-match-ga, pass: 0.25}, {solver: auto, label: auto in a tenth, budget: {seconds: 0.004}}]
  - {name: mixed 50, instances: {<<: *boxes, n: 50}, solvers: [*ga, {solver: auto, label: auto in a tenth, budget: {seconds: 0.016}}]}
  - {name: mixed 100, instances: {<<: *boxes, n: 100}, solvers: [*ga, {solver: auto, label: auto in a tenth, budget: {seconds: 0.06}}]}
  - {name: mixed 150, instances: {<<: *boxes, n: 150}, solvers: [*ga, {solver: auto, label: auto in a tenth, budget: {seconds: 0.07}}]}

report:
  title: The fewest and cheapest bins
  published:
    file: published/goncalves-resende.csv
    source: Gonçalves and Resende (2013), BRKGA, Table 8
  sections:
    - heading: Identical bins
      text: >
        The published figures are for numbers 1 to 10 of each class and size, which the `full` profile runs. Their
        total is 9,777; the best that we know is 9,766 (Mahvash et al. 2018, second-hand). `auto` was tuned on numbers
        above 100.
      table: Total bins.
      headline: true
      where: {part: identical, status: ok}
      sql: |
        SELECT seed, count(*) AS instances, sum(bins) AS ours,
               iif(count(*) = 320, (SELECT CAST(round(10 * sum(bins)) AS INTEGER) FROM published), NULL) AS BRKGA,
               CAST(sum(bound) AS INTEGER) AS "lower bound", sum(objective = bound) AS "proven optimal", avg(wall_s) AS seconds
        FROM selected_runs GROUP BY seed

    - table: Mean bins by class and size.
      where: {part: identical}
      rows: class
      columns: n
      label: "n = {n}"
      measure: bins
      published: bins
      decimals: 1

    - heading: Identical bins, few box types
      text: >
        The 47 instances of Ivancic, Mathur and Mohanty (1989), from OR-Library. A row of numbers 18 to 20 lacks a flag
        there; we take its boxes as free to turn, like all others.
      table: Total bins, on the instances that both finished and on all.
      headline: true
      sql: |
        WITH runs_of_part AS (SELECT * FROM planned_runs WHERE part = 'few types' AND status <> 'skipped'),
             marked AS (SELECT *, instance NOT IN (SELECT instance FROM runs_of_part WHERE status <> 'ok') AS by_both FROM runs_of_part)
        SELECT label AS configuration, sum(status = 'ok') AS finished, sum(by_both) AS "by both", sum(by_both * bins) AS "bins on those",
               iif(min(status = 'ok'), sum(bins), NULL) AS "bins on all", avg(wall_s) AS seconds
        FROM marked GROUP BY label

    - heading: Mixed bins
      text: "`best-match-ga` has the stronger reading of its paper, in which 0.75 is the probability of crossover."
      table: Mean waste in per cent, and mean seconds.
      headline: true
      where: {generator: mixed-bins}
      rows: [n, class]
      values:
        - {columns: solver, measure: 100 * (1 - fill), decimals: 2, best: min}
        - {columns: solver, label: "{solver}, s", measure: wall_s, decimals: 3}

    - heading: Identical bins, by instance
      text: >
        `lab solve mpv:class=C,n=N,number=K --seed S --evaluations E --set searches=2` repeats a packing on any machine. E
        is the work after which the run found it.
      table: Bins on each seed, and the run that had the fewest soonest.
      where: {part: identical, status: ok}
      sql: |
        WITH found AS (SELECT *, (SELECT max(evaluations) FROM improvements i WHERE i.run_id = r.run_id) AS work FROM selected_runs r),
             ranked AS (SELECT *, row_number() OVER (PARTITION BY instance ORDER BY bins, work, seed) AS place FROM found)
        SELECT class, n, number, CAST(max(bound) AS INTEGER) AS bound,
               (SELECT group_concat(bins, ', ') FROM (SELECT bins FROM found f WHERE f.instance = r.instance ORDER BY seed)) AS "by seed",
               min(bins) AS fewest, max(seed) FILTER (WHERE place = 1) AS seed, max(max(work, 1)) FILTER (WHERE place = 1) AS evaluations
        FROM ranked r GROUP BY instance ORDER BY min(position)
