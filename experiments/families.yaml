name: families
description: "`auto` on long bars, one sheet with limited copies, sheets of several sizes and free strips; needs `lab fetch`"

solvers: {solver: auto, label: auto}
budget: {seconds: 2}
records: true

parts:
  - {name: long bars, instances: {dataset: gschwind-irnich}, budget: {seconds: 5}}
  - {name: one sheet, instances: {dataset: apt-ab, guillotine: true}}
  - {name: two stages, instances: {dataset: two-stage, guillotine: true, stages: 2}}
  - name: several sizes
    instances: {dataset: pisinger-sigurd, files: "*4", profiles: {full: {files: "*"}}}
  - name: "several sizes, guillotine"
    instances: {dataset: pisinger-sigurd, files: "*4", guillotine: true, profiles: {full: {files: "*"}}}
    budget: {seconds: 5}
  - name: ortmann
    instances: {dataset: ortmann, files: "*i[246]b4", guillotine: true, profiles: {full: {files: "*"}}}
    budget: {seconds: 5}
  - name: free strips
    instances:
      - {dataset: hopper-turton, files: "C[4-7]*"}
      - {dataset: burke, files: ["BKW[3-9]", "BKW1[0-2]"]}

report:
  title: Bars, sheets and strips, against their records
  sections:
    - text: >
        One thread and one seed, so a lead on one instance may be luck. A quarter of `one sheet`, half of `two stages`,
        a fifth of `long bars` and all of `free strips` were used in tuning. The quick profile takes a sample of
        `several sizes` and `ortmann` that was not. In 600 s on 8 threads, Gardeyn and Wauters (2022) fill 90.66% of
        all `several sizes` with guillotine cuts, and 95.24% of all `ortmann`. In 60 s, ISH (Wei et al. 2017) ends
        0.41% above the bound on `free strips`.
      table: Means. A positive gap is worse.
      headline: true
      decimals: 3
      sql: |
        SELECT part, count(objective) AS instances, budget_s AS "limit, s", avg(wall_s) AS seconds, 100 * avg(fill) AS "fill, %",
               100 * avg(gap) AS "gap to bound, %", 100 * avg(record_gap) AS "gap to record, %",
               sum(record = 'matches') AS matches, sum(record = 'beats') AS beats
        FROM selected_runs GROUP BY part ORDER BY min(position)
