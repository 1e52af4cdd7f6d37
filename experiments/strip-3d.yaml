name: strip-3d
description: "`auto` on strips of boxes, beside Karabulut and İnceoğlu's best and PackingSolver"

parts:
  - name: cubes
    instances:
      - &cube {generator: cube-cut, method: 1, boxes: 15, side: 20, seed: 1, profiles: {full: {seed: 1..5}}}
      - {<<: *cube, method: 1, boxes: 29, side: 50}
      - {<<: *cube, method: 1, boxes: 50, side: 100}
      - {<<: *cube, method: 1, boxes: 106, side: 200}
      - {<<: *cube, method: 1, boxes: 155, side: 300}
      - {<<: *cube, method: 2, boxes: 16, side: 20}
      - {<<: *cube, method: 2, boxes: 25, side: 50}
      - {<<: *cube, method: 2, boxes: 52, side: 100}
      - {<<: *cube, method: 2, boxes: 100, side: 200}
      - {<<: *cube, method: 2, boxes: 151, side: 300}
      - {<<: *cube, method: 3, boxes: 21, side: 20}
      - {<<: *cube, method: 3, boxes: 31, side: 50}
      - {<<: *cube, method: 3, boxes: 51, side: 100}
      - {<<: *cube, method: 3, boxes: 101, side: 200}
      - {<<: *cube, method: 3, boxes: 151, side: 300}
    solvers:
      - {solver: auto, label: "auto, 3 s", budget: {seconds: 3}}
      - {solver: auto, label: "auto without gluing, 3 s", glue: false, budget: {seconds: 3}}
      - {solver: dblf-ga, label: dblf-ga}

  # Only gluing heeds the order of a box's sides, so this is as hard as boxes whose sides are permuted.
  - name: turned cubes
    instances:
      - {<<: &turned {generator: cube-cut, rotation: any, seed: 1, profiles: {full: {seed: 1..2}}}, method: 1, boxes: 50, side: 100}
      - {<<: *turned, method: 1, boxes: 155, side: 300}
      - {<<: *turned, method: 2, boxes: 52, side: 100}
      - {<<: *turned, method: 2, boxes: 151, side: 300}
      - {<<: *turned, method: 3, boxes: 51, side: 100}
      - {<<: *turned, method: 3, boxes: 151, side: 300}
    solvers: {solver: auto, label: "auto without gluing, 10 s", glue: false, budget: {seconds: 10}}

  - name: open length   # in turn, on one core
    instances: {generator: br, set: [1, 4, 7, 10, 13, 15], container: infx233x220, profiles: {full: {set: 1..15}}}
    budget: {seconds: 5}
    solvers:
      - {solver: auto, label: "auto, 5 s"}
      - solver: packingsolver
        label: PackingSolver {mode}, 5 s
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}", "--mode={mode}"]
        mode: [Anytime, NotAnytimeSequential]   # the first is better where it answers
        watch: [adapters/exchange.py, ../.venv/peers/versions.txt]
        grace_seconds: 30

report:
  title: The shortest strip of boxes
  published:
    file: published/karabulut.csv
    source: Karabulut and İnceoğlu, "A hybrid genetic algorithm for packing in 3D with deepest bottom left with fill method", Tables 2 to 4
  sections:
    - heading: Cubes cut into boxes
      text: >
        The optimum is the cube's side. The paper's instances were never published, so its heights are for other cuts
        of the same 15 shapes. These instances have a packing without waste, which gluing looks for; few real ones do,
        so the row without gluing is the better guide to those.
      table: Mean height, and how often it is the optimum.
      headline: true
      where: {part: cubes, status: ok}
      decimals: 2
      sql: |
        SELECT method AS class, label AS configuration, avg(objective) AS height, avg(side) AS optimum,
               (SELECT min(mean) FROM (SELECT avg(height) AS mean FROM published p WHERE p.method = r.method GROUP BY label))
                   AS "the paper's best row",
               sum(objective = side) || ' of ' || count(*) AS optimal, avg(wall_s) AS seconds
        FROM selected_runs r GROUP BY method, label

    - table: Mean height by shape.
      where: {part: cubes}
      rows: [method, boxes, side]
      columns: label
      measure: objective
      best: min
      decimals: 1

    - table: With every box free to turn and no gluing, in 10 s on one thread. Height above the optimum, in per cent.
      headline: true
      where: {part: turned cubes}
      rows: method
      measure: 100 * (objective / side - 1)
      decimals: 2
      values: [{label: mean}, {label: most, aggregate: max}]

    - heading: The cargo of Bischoff and Ratcliff, with the length open
      compare: [summary, pairs, instances]
      headline: true
      where: {part: open length}
