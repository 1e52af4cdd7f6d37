name: family-peers
description: "`auto` beside PackingSolver with ten times the time, on a few instances of each family; needs `lab fetch` and `scripts/peers`"

records: true

parts:
  - name: long bars
    instances: {dataset: gschwind-irnich, files: ["csAA250_3*", "csBB500_4*", "csBA125_5*"]}
    solvers:
      - &auto {solver: auto, label: auto, budget: {seconds: 2}}
      - &peer
        solver: packingsolver
        command: [../.venv/peers/bin/python, adapters/run_packingsolver.py, "{instance}", "{packing}", "{time_limit}",
                  "--algorithms={algorithms}", "--stages={stages}"]
        watch: [adapters/exchange.py, ../.venv/peers/versions.txt]
        label: "packingsolver, {algorithms}, stages={stages}"
        budget: {seconds: 20}
        grace_seconds: 30   # it looks at the clock seldom
        algorithms: column_generation
        stages: 3
  - name: one sheet
    instances: {dataset: apt-ab, files: ["AB27.*", "AB55.*", "APT43.*"], guillotine: true}
    solvers: [*auto, {<<: *peer, algorithms: auto, stages: 0}]
  - name: two stages
    instances: {dataset: two-stage, files: [ATP35, ATP47, "WL2H*"], guillotine: true, stages: 2}
    solvers: [*auto, {<<: *peer, algorithms: auto, stages: 2}]
  - name: several sizes
    instances: &sizes {dataset: pisinger-sigurd, files: [MB_C3_24, MB_C7_34, MB_C10_44]}
    solvers: [*auto, {<<: *peer, algorithms: sequential_value_correction}]
  - {name: "several sizes, guillotine", instances: {<<: *sizes, guillotine: true}, solvers: [*auto, *peer]}
  - name: limited stock
    instances:
      - {dataset: ortmann, files: [Nice200i4b4, Path100i6b4], guillotine: true}
      - {dataset: hopper-m, files: M2d, guillotine: true}
    solvers: &own_choice [*auto, {<<: *peer, algorithms: auto}]
  - {name: equal sheets, instances: {dataset: class, files: ["*0[37]*", "*10*"], number: 44, guillotine: true}, solvers: *own_choice}
  - name: free strips
    instances: [{dataset: hopper-turton, files: ["C5*2*", "C7*2*"]}, {dataset: burke, files: BKW8}]
    solvers: *own_choice

report:
  title: Each family, beside PackingSolver
  sections:
    - text: >
        One core and one seed, with 2 s for `auto` and 20 s for PackingSolver. A few instances show a large difference,
        and not a small one. One sheet has a value, so more is better; in the other parts less is.
      table: Objectives. A dash is a run without an answer.
      headline: true
      sql: |
        SELECT a.part, a.instance, printf('%.7g', a.objective) AS auto,
               iif(p.objective ISNULL, NULL, printf('%.7g', p.objective)) AS PackingSolver,
               CASE WHEN p.objective ISNULL OR iif(a.problem = 'container-loading', 1, -1) * (a.objective - p.objective) > 1e-6 THEN 'auto'
                    WHEN abs(a.objective - p.objective) <= 1e-6 THEN 'neither' ELSE 'PackingSolver' END AS ahead
        FROM selected_runs a JOIN selected_runs p ON (a.part, a.instance) = (p.part, p.instance)
        WHERE a.solver = 'auto' AND p.solver = 'packingsolver' ORDER BY a.position
