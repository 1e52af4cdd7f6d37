name: ablation
description: "what each method of `auto` is worth: the same instances and time, with it and without"

budget: {seconds: 0.1, profiles: {full: {seconds: 0.5}}}

parts:
  - name: best-fit
    instances: {generator: mpv, class: 8, n: [5000, 50000], number: 1..2, support: 0.8}
    solvers: {solver: auto, without: [nothing, best-fit]}
  - name: blocks
    instances: {generator: br, set: 1..15}
    solvers: {solver: auto, without: [nothing, blocks]}
  - name: cut-trees
    instances: {dataset: class, number: [41, 42], guillotine: true}
    solvers: {solver: auto, without: [nothing, cut-trees]}
  - name: exact
    instances: {generator: mixed-bins, class: 1..5, n: 8, number: 1..4}
    solvers: {solver: auto, without: [nothing, exact]}
  - name: gluing
    instances:
      - &cube {generator: cube-cut, method: 1, boxes: 106, side: 200, seed: 1..5}
      - {<<: *cube, method: 2, boxes: 100}
      - {<<: *cube, method: 3, boxes: 101}
    solvers: {solver: auto, glue: [true, false]}
  - name: joining
    instances: {dataset: apt-ab, files: "AB*7.*", guillotine: true}
    solvers: {solver: auto, without: [nothing, joining]}
  - name: layers
    instances: {generator: br, set: 0, number: 1..20}
    solvers: {solver: auto, without: [nothing, layers]}
  - name: long-rows
    instances: {dataset: gschwind-irnich, files: ["*250_[34]*", "*500_3*"]}
    solvers: {solver: auto, without: [nothing, long-rows]}
  - name: mixes
    instances: &sizes {dataset: pisinger-sigurd, files: ["*_24", "*_34", "*_44"]}
    solvers: {solver: auto, without: [nothing, mixes]}
  - name: patterns
    instances: {generator: br, set: 1..3, number: 1..4, scale: 0.4, problem: bin-packing, container: 80x70x60}
    solvers: {solver: auto, without: [nothing, patterns]}
  - name: placing
    instances: {generator: mpv, class: [1, 5, 7, 8], n: 50, number: 1..5, support: 0.8}
    solvers: {solver: auto, without: [nothing, placing]}
  - {name: recombining, instances: *sizes, solvers: {solver: auto, without: [nothing, recombining]}}
  - name: repacking
    instances: {generator: mixed-bins, class: 1..5, n: 20, number: 1..2}
    solvers: {solver: auto, without: [nothing, repacking]}
  - name: shifting
    instances: {generator: mpv, class: [1, 5, 7, 8], n: 150, number: 1..5}
    solvers: {solver: auto, without: [nothing, shifting]}
  - name: skyline
    instances: [{dataset: hopper-turton, files: "C[4-7]*"}, {dataset: burke, files: ["BKW[3-9]", "BKW1[0-2]"]}]
    solvers: {solver: auto, without: [nothing, skyline]}
  - name: stacks
    instances: {generator: [nice, path], n: 5000, number: 1..3}
    solvers: {solver: auto, without: [nothing, stacks]}
  - name: strips
    instances: {dataset: two-stage, guillotine: true, stages: 2}
    solvers: {solver: auto, without: [nothing, strips]}

report:
  title: What each method of auto is worth
  sections:
    - text: >
        Each method is switched off on instances of the kind that it is there for, so this is its worth where it
        applies, on one thread and one seed. The loss is the mean change of the objective for the worse.
      table: The loss without each method.
      decimals: 2
      sql: |
        SELECT a.part AS method, a.problem, count(*) AS instances,
               100 * avg(iif(a.problem = 'container-loading', -1, 1) * (b.objective / a.objective - 1)) AS "loss, %",
               sum(iif(a.problem = 'container-loading', -1, 1) * (b.objective - a.objective) > 1e-9) AS "worse on",
               sum(iif(a.problem = 'container-loading', -1, 1) * (b.objective - a.objective) < -1e-9) AS "better on",
               avg(a.wall_s) AS "seconds with", avg(b.wall_s) AS "without"
        FROM selected_runs a JOIN selected_runs b ON (a.part, a.instance) = (b.part, b.instance)
        WHERE a."without" = 'nothing' AND a.glue IN (1, 'true') AND a.run_id <> b.run_id
        GROUP BY a.part
