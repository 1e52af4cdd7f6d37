name: decoders
description: The population methods' tuned decoders against their plain ones, and two threads against one

parts:
  - name: brkga, decoder
    instances: &bins {generator: mpv, n: 200, class: [1, 4, 5, 6, 7, 8]}
    solvers: {solver: brkga, backend: [plain, tuned], generations: 0, population_factor: 3, threads: 1}
    timing: &against_plain {repeats: 3, baseline: {backend: plain}}
  - name: dblf-ga, decoder
    instances: &strips
      - {generator: cube-cut, method: 1, boxes: 155, side: 300}
      - {generator: cube-cut, method: [2, 3], boxes: 151, side: 300}
    solvers: {solver: dblf-ga, backend: [plain, tuned], generations: 5, threads: 1}
    timing: *against_plain
  - name: best-match-ga, decoder
    instances: &mixed {generator: mixed-bins, n: 150, class: [1, 4, 5]}
    solvers: {solver: best-match-ga, backend: [plain, tuned], generations: 3, threads: 1}
    timing: *against_plain
  - name: gsa, decoder
    instances: &flat {generator: [bk, j1]}
    solvers: {solver: gsa, backend: [plain, sequential], iterations: 100, rounds: 1}
    timing: *against_plain

  - name: brkga, threads
    instances: {<<: *bins, class: [1, 5, 8]}
    solvers: {solver: brkga, generations: 1, threads: [1, 2]}
    timing: &against_one {repeats: 5, baseline: {threads: 1}, profiles: {full: {repeats: 7}}}
  - name: dblf-ga, threads
    instances: *strips
    solvers: {solver: dblf-ga, generations: 200, threads: [1, 2]}
    timing: *against_one
  - name: best-match-ga, threads
    instances: *mixed
    solvers: {solver: best-match-ga, generations: 50, threads: [1, 2]}
    timing: *against_one
  - name: gsa, threads
    instances: *flat
    solvers: {solver: gsa, iterations: 500, rounds: 1, threads: [1, 2]}
    timing: *against_one

report:
  title: Tuned decoders, and two threads
  sections:
    - text: >
        Each ratio is of whole runs, breeding and set-up included, which alternate on one instance. The parts with
        plain decoders run few generations; the cost of one does not depend on how many there are.
    - table: Speed-up of the tuned decoder over the plain one, on one core.
      headline: true
      where: {backend: [tuned, sequential], part: ["brkga, decoder", "dblf-ga, decoder", "best-match-ga, decoder", "gsa, decoder"]}
      <<: &ratios
        rows: solver
        measure: speedup
        significant: 3
        values:
          - {label: geometric mean, aggregate: geomean}
          - {label: least, aggregate: min}
          - {label: most, aggregate: max}
          - {label: µs an evaluation, measure: 1e6 * wall_s / evaluations}
          - {label: "same packing, %", measure: 100 * same_packing, decimals: 0}
    - table: Speed-up of two threads over one, with the tuned decoder.
      headline: true
      where: {threads: 2}
      <<: *ratios
    - table: Every ratio.
      sql: |
        SELECT part, instance, baseline_s AS "baseline, s", wall_s AS seconds, speedup AS "speed-up"
        FROM planned_runs WHERE config_id <> baseline_id ORDER BY position
      significant: 3
