name: guillotine
description: Genetic simulated annealing of guillotine strips against FFDH; Dorband, Mumford and Wang's Figures 6 to 11

instances: {generator: [bk, dagli, j1, test1, test2]}
parts:
  - name: defaults
    solvers:
      - {solver: gsa, threads: 2, label: gsa}
      - {solver: ffdh}
    profiles: {full: {seeds: 1..3}}

  # The paper's own method: one round, no cap on a chain, and waste only inside the layout's bounding rectangle.
  - name: the paper's schedule
    solvers:
      - &paper {solver: gsa, rounds: 1, max_chain: 20000, margin_share: 0, budget: {seconds: 3600}, threads: 2,
                iterations: 10000, profiles: {full: {iterations: 240000}}, label: "the paper's method, N={iterations}"}

  - name: readings
    seeds: 1..3
    profiles: {full: {seeds: 1..5}}
    solvers:
      - &reading {<<: *paper, threads: 1, iterations: 1000, profiles: {full: {iterations: 24000}}, write_back: [false, true], even_steps: [false, true],
                  label: "write_back={write_back}, even_steps={even_steps}, margin_share={margin_share}"}
      - {<<: *reading, write_back: true, even_steps: true, margin_share: 1}

  - name: additions
    seeds: 1..3
    solvers:
      solver: gsa
      rounds: 1
      max_chain: [20000, 2]
      margin_share: [0, 0.5]
      budget: {seconds: 3600}
      label: max_chain={max_chain}, margin_share={margin_share}

  - name: sweep
    solvers:
      <<: *paper
      threads: 1
      side: [8, 16, 32]
      iterations: [100, 300, 1000, 3000]
      label: gsa {side}², N={iterations}
      profiles: {full: {iterations: [100, 300, 1000, 3000, 10000, 30000]}}

  - name: growth
    instances:
      generator: [nice, path]
      n: [5, 10, 15, 25, 50, 100, 200, 500, 1000, 2000, 5000]
    solvers:
      - {solver: gsa, label: gsa in time, budget: {seconds: 2}, profiles: {full: {budget: {seconds: 4}}}}
      - {solver: ffdh}

  - name: backends
    instances: {generator: j1}
    solvers: {solver: gsa, backend: [sequential, openmp, cuda], iterations: 300, rounds: 1, label: "gsa on {backend}"}
    timing: {repeats: 5}

claims:
  - {claim: "Tables 1 to 5: the pieces have the areas that the paper states; this is the largest difference, as a height.", of: {part: defaults, solver: ffdh},
     measure: "round(abs(objective * fill - CASE instance WHEN 'bk' THEN 138.9 WHEN 'dagli' THEN 40 WHEN 'j1' THEN 15 ELSE 200 END), 6)", aggregate: max, at_most: 0}
  - &best {aggregate: min, of: {part: readings, write_back: true, even_steps: true, margin_share: 0},
           claim: "Figure 6: BK is packed within 12% of 140, with chains written back and even steps.", where: {instance: bk}, at_most: 156}
  - {<<: *best, claim: "Figure 7: Dagli reaches its optimum of 40, with chains written back and even steps.", where: {instance: dagli}, at_most: 40}
  - {<<: *best, claim: "Figures 8 and 11: J1 reaches 16, with chains written back and even steps.", where: {instance: j1}, at_most: 16}
  - {<<: *best, claim: "Figure 9: Test1 is packed within 5% of 200, with chains written back and even steps.", where: {instance: test1}, at_most: 210}
  - {<<: *best, claim: "Figure 10: Test2 reaches its optimum of 200, with chains written back and even steps.", where: {instance: test2}, at_most: 200}

report:
  title: Genetic simulated annealing of guillotine strips
  published:
    file: published/dorband.csv
    source: Dorband, Mumford and Wang, "Developing an aCe solution for two-dimensional strip packing"
  sections:
    - text: >
        No piece turns. The paper's heights are the best of all its populations and schedules, up to 240,000
        iterations; for BK it says only "within 12% of 140", which is 156, and for Test1 "within 5% of 200", which
        is 210. The guillotine optima are 140, 40, 15, 210 and 200.

    - heading: Summary
      text: >
        The paper's method runs its schedule once, on 1,024 cells. The defaults of `gsa` add three things of ours, which
        were tuned on these five sets with other seeds: further rounds for ten seconds, `max_chain` and `margin_share`.
      table: Heights.
      headline: true
      rows: instance
      decimals: 0
      values:
        - {label: area bound, measure: bound, where: {part: defaults, solver: ffdh}}
        - {label: the paper, published: height}
        - {columns: label, measure: objective, where: {part: the paper's schedule}, best: min}
        - {label: "with our additions, best", measure: objective, aggregate: min, where: &ours {part: defaults, solver: gsa}, best: min}
        - {label: worst, measure: objective, aggregate: max, where: *ours}
        - {label: ffdh, measure: objective, where: {part: defaults, solver: ffdh}, best: min}

    - table: What reproduces.
      headline: true
      where: {part: [the paper's schedule, defaults], solver: gsa}
      sql: |
        SELECT instance, iif(part = 'defaults', 'with our additions', label) AS method,
               sum(objective <= height) || ' of ' || count(*) AS "seeds as good as the paper", avg(wall_s) AS seconds
        FROM selected_runs JOIN published USING (instance) WHERE status = 'ok' GROUP BY part, instance ORDER BY min(position)

    - heading: Other readings of the paper
      text: >
        It does not say whether a chain that the decoder corrects is written back to the chromosome, what its third
        mutation does to a chain of length 0 (with `even_steps`, nothing half of the time), or whether the strip beside
        the layout is waste (`margin_share`). Its heights are bests of many runs, so these are the best of our seeds.
      table: Least height by reading.
      headline: true
      where: {part: readings}
      rows: instance
      decimals: 0
      values:
        - {label: the paper, published: height}
        - {columns: label, measure: objective, aggregate: min}
    - {table: Mean height by reading., where: {part: readings}, rows: instance, columns: label, measure: objective, best: min, decimals: 1}

    - heading: Our additions
      table: What two of the additions are worth. Mean height over three seeds, in one round of 3,000 iterations.
      where: {part: additions}
      rows: instance
      columns: label
      measure: objective
      best: min
      decimals: 1

    - layouts: Figure 11. The lowest layout that any run of `gsa` found for each set. Waste is dark.
      where: {part: [defaults, the paper's schedule, readings, additions, sweep], solver: gsa}
      rows: instance

    - heading: Population and iterations
      text: >
        Each point is one run of the paper's method. Of its own figures, the text gives only the least height, which is
        drawn as a level line.
      plot: Figure 6. BK.
      where: {part: [sweep, the paper's schedule], instance: bk}
      <<: &sweep
        x_label: iterations
        y_label: height
        log: x
        sql: |
          SELECT side || ' × ' || side || ' cells', iterations, objective FROM selected_runs
          UNION ALL SELECT DISTINCT 'the paper''s best', iterations, height FROM selected_runs JOIN published USING (instance)
    - {plot: Figure 7. Dagli., where: {part: [sweep, the paper's schedule], instance: dagli}, <<: *sweep}
    - {plot: Figure 8. J1., where: {part: [sweep, the paper's schedule], instance: j1}, <<: *sweep}
    - {plot: Figure 9. Test1., where: {part: [sweep, the paper's schedule], instance: test1}, <<: *sweep}
    - {plot: Figure 10. Test2., where: {part: [sweep, the paper's schedule], instance: test2}, <<: *sweep}

    - heading: Where FFDH overtakes
      text: >
        The paper leaves large instances to later work, and notes that classical heuristics often win there. These
        are cut from a square, so the optimum is 100. `gsa` has its defaults and a time limit, which on the larger
        ones ends it early in its schedule.
      table: The size from which `ffdh` is lower than `gsa` at every size that was run.
      headline: true
      where: {part: growth}
      sql: |
        WITH sizes AS (SELECT generator, n, avg(objective) FILTER (WHERE solver = 'ffdh') < avg(objective) FILTER (WHERE solver = 'gsa') AS wins
                       FROM selected_runs GROUP BY generator, n)
        SELECT generator AS kind, min(n) AS pieces FROM sizes s
        WHERE wins AND n > (SELECT coalesce(max(n), 0) FROM sizes WHERE generator = s.generator AND NOT wins) GROUP BY generator
    - table: Height by the number of pieces.
      decimals: 1
      <<: &growth {where: {part: growth}, rows: n, columns: [generator, solver], label: "{solver} on {generator}", measure: objective}
    - {plot: Height by the number of pieces., log: [x, y], x_label: pieces, y_label: height, <<: *growth}

    - heading: Back ends
      table: 300 iterations on J1.
      where: {part: backends}
      rows: backend
      significant: 3
      values:
        - {label: seconds, measure: wall_s}
        - {label: speed-up, measure: speedup}
        - {label: height, measure: objective, decimals: 0}

    - heading: The data sets
      table: Table 1. BK, of width 80.
      where: {instance: bk}
      sql: &pieces |
        SELECT group_concat(json_extract(value, '$.id'), ', ') AS rectangles, json_extract(value, '$.size[0]') AS width, json_extract(value, '$.size[1]') AS height
        FROM instances i, json_each(i.json, '$.items') WHERE i.id IN (SELECT instance_id FROM selected_runs)
        GROUP BY 2, 3 ORDER BY min(key)
    - {table: "Table 2. Dagli, of width 60.", where: {instance: dagli}, sql: *pieces}
    - {table: "Table 3. J1, of width 40.", where: {instance: j1}, sql: *pieces}
    - {table: "Table 4. Test1, of width 400.", where: {instance: test1}, sql: *pieces}
    - {table: "Table 5. Test2, of width 400.", where: {instance: test2}, sql: *pieces}
