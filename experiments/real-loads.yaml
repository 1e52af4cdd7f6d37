name: real-loads
description: "`auto` with load limits, stops, balance, axles and values, and the smallest box, on one thread"

solvers: {solver: auto}
budget: {seconds: 1}

parts:
  # instances/make_max_load.py made these, from loads that keep their limits.
  - {name: limits, instances: {files: instances/max-load/*.json, profiles: {quick: {files: instances/max-load/*-1.json}}}}
  - name: supported
    instances: {generator: br-loads, set: 1..7, number: 1, support: 1, max_load: [-1, 1000000], profiles: {full: {number: 1..3}}}

  # The semi-trailer is Alonso et al.'s of 53 ft, scaled to the length of `br`'s container.
  - name: free
    instances: &heavy {generator: br-loads, set: [1, 3, 5, 7, 10, 15], number: 1, density: [300, 500, 620], max_weight: 20955, profiles: {full: {number: 1..3}}}
  - {name: balanced, instances: {<<: *heavy, balance: 0.05}}
  - {name: on axles, instances: {<<: *heavy, axles: "33:10523,410:10432"}}

  - {name: smallest box, instances: {generator: br, set: 1..7, number: 1, problem: smallest-box, container: infxinfxinf, profiles: {full: {number: 1..4}}}}

  # A part whose public files are missing is passed over.
  - {name: tours, instances: {dataset: tours}}
  - {name: drops, instances: {dataset: drops, support: 0.75}, profiles: &three {full: {seeds: 1..3}}}
  - {name: values, instances: {dataset: ep3}, profiles: *three}

report:
  title: Loads that can be carried out
  published:
    - {name: loads, file: published/max-load-references.csv, source: "`auto`'s own loads without limits, from which the limits were taken"}
    - {name: drops, file: published/drops.csv, source: "Pantoja (2024), the best of 30 runs of 60 s, with less support than 0.75"}
  sections:
    - text: One second on one thread, and one seed where a table names none.

    - heading: Load limits
      text: >
        Each kind may carry the most that any of its boxes carried in a fully supported load, so a packing with that
        load's fill exists. Limits that never bind are a million, and -1 is none.
      table: Mean fill in per cent.
      headline: true
      where: {part: limits, status: ok}
      sql: |
        SELECT count(*) AS instances, 100 * avg(objective) AS ours, avg(loads.fill) AS "known to exist"
        FROM selected_runs JOIN loads USING (instance)
    - table: Mean fill in per cent at full support, by limit.
      headline: true
      where: {part: supported}
      rows: max_load
      label: fill
      measure: 100 * objective
      decimals: 2

    - heading: Balance and axles
      text: >
        A full load weighs about 29 times its mean density, in kg. The rear axles' limit binds on an even load from
        15,100 kg, and the two limits add up to 20,955 kg.
      table: Mean fill in per cent.
      headline: true
      where: {part: [free, balanced, on axles]}
      rows: density
      columns: part
      measure: 100 * objective
      decimals: 2

    - heading: Stops
      text: Each tour is known to fit one truck.
      table: Tours.
      headline: true
      where: {part: tours, status: ok}
      sql: SELECT count(*) AS tours, sum(bins = 1 AND packed = items) AS "in one truck", avg(wall_s) AS "mean seconds", max(wall_s) AS "most seconds" FROM selected_runs HAVING count(*) > 0
    - table: Total length at a support of 0.75.
      headline: true
      where: {part: drops, status: ok}
      sql: |
        WITH pairs AS (SELECT drops.stops AS drops_stops, seed, objective, drops.length AS theirs
                       FROM selected_runs JOIN drops ON selected_runs.instance LIKE drops.instance || ' %'),
             seeds AS (SELECT drops_stops, count(*) AS instances, CAST(sum(objective) AS INTEGER) AS ours, sum(theirs) AS theirs
                       FROM (SELECT * FROM pairs UNION ALL SELECT 'all', seed, objective, theirs FROM pairs) GROUP BY drops_stops, seed)
        SELECT drops_stops AS stops, instances, min(ours) AS "our best seed", max(ours) AS "our worst", theirs AS published,
               100 * (1 - avg(ours) / theirs) AS "shorter on average, %"
        FROM seeds GROUP BY 1

    - heading: Values
      text: Egeblad and Pisinger (2009) have a mean of 177,588, second-hand and probably without rotation.
      table: Mean value, without rotation.
      headline: true
      where: {part: values}
      rows: seed
      label: value
      measure: objective
      decimals: 0

    - heading: The smallest box
      table: Volume beyond the cargo's, in per cent.
      headline: true
      where: {part: smallest box}
      rows: set
      decimals: 2
      values:
        - {measure: 100 * gap, label: mean}
        - {measure: 100 * gap, aggregate: max, label: most}
