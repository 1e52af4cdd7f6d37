name: mixed-bins
description: Chandu's genetic algorithm for bins of mixed sizes, beside the results of its source, Li, Zhao and Zhang

parts:
  - name: waste
    instances:
      generator: mixed-bins
      class: 1..5
      n: [20, 50, 100, 150]
      number: 1..5
      profiles: {full: {number: 1..10}}
    solvers: {solver: best-match-ga, pass: [0.75, 0.25], label: "pass={pass}"}

  - name: threads
    instances: {generator: mixed-bins, class: [1, 5], n: [20, 50, 100, 150]}
    solvers: {solver: best-match-ga, threads: [1, 2, 4], label: "best-match-ga, threads={threads}"}
    timing: {repeats: 3, baseline: {threads: 1}, profiles: {full: {repeats: 5}}}

claims:
  - &table {claim: "Li, Zhao and Zhang, Table 3: the mean waste is at most 19.20%, if 0.75 is the chance that a pair passes on.",
            of: {part: waste, pass: 0.75}, measure: 100 * (1 - fill), at_most: 19.2}
  - {<<: *table, claim: "Li, Zhao and Zhang, Table 3: the mean waste is at most 19.20%, if 0.75 is the chance of crossover.", of: {part: waste, pass: 0.25}}
  - {claim: "Chandu: time falls as workers are added, here from one thread to two.", of: {part: threads, threads: 2}, measure: speedup, at_least: 1}

report:
  title: A genetic algorithm for bins of mixed sizes
  published:
    file: published/li-zhao-zhang.csv
    source: Li, Zhao and Zhang (2014), "A genetic algorithm for the three-dimensional bin packing problem with heterogeneous bins", Table 3
  sections:
    - text: >
        Chandu's paper gives no parameters and no results, so both come from its source. That paper's seeds are
        unknown; our instances are of the same classes and sizes. Waste is the empty share of the bins that are used.
        The source's probability of 0.75 has two readings: that a pair passes on unchanged (`pass=0.75`, the default),
        or that it is crossed (`pass=0.25`).

    - heading: Summary
      table: Mean waste, in per cent.
      headline: true
      where: {part: waste}
      rows: n
      decimals: 2
      values:
        - {columns: label, measure: &waste 100 * (1 - fill), best: min}
        - {label: the paper, published: mean_waste}

    - table: What reproduces.
      headline: true
      sql: |
        WITH cells AS (SELECT label, 100 * (1 - avg(fill)) AS ours, mean_waste, most_waste, sum(packed < items) AS incomplete
                       FROM planned_runs JOIN published USING (class, n) WHERE part = 'waste' AND status = 'ok' GROUP BY label, class, n)
        SELECT label AS reading, printf('%.2f%% against %.2f%%', avg(ours), avg(mean_waste)) AS "waste over all cells",
               count(*) AS cells, sum(ours <= mean_waste) AS "no more than their mean",
               sum(ours <= most_waste) AS "no more than their worst", sum(incomplete = 0) AS "with every box packed"
        FROM cells GROUP BY label

    - heading: By class and size
    - &cells
      table: Waste in per cent, bins used and seconds, with `pass=0.75`. Their times come from another machine.
      where: {part: waste, pass: 0.75}
      rows: [class, n]
      measure: *waste
      decimals: 2
      values:
        - {label: least waste, aggregate: min, published: least_waste}
        - {label: mean waste, published: mean_waste}
        - {label: most waste, aggregate: max, published: most_waste}
        - {label: bins, measure: bins, published: bins, decimals: 1}
        - {label: seconds, measure: wall_s, published: seconds}
    - {<<: *cells, table: The same with `pass=0.25`., where: {part: waste, pass: 0.25}}

    - heading: Time against threads
      text: >
        Chandu's claim is that time falls as reducers are added. Here threads breed and score the offspring, with
        the identical result on any number. More threads than the machine has cores gain nothing.
      table: Speed-up over one thread.
      where: {part: threads}
      rows: n
      columns: threads
      label: threads={threads}
      measure: speedup
      aggregate: geomean
      decimals: 2
    - plot: Seconds for 100 generations.
      where: {part: threads}
      rows: threads
      columns: n
      label: "{n} boxes"
      measure: wall_s
      y_label: seconds
      log: y
