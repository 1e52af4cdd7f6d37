name: families
description: "`auto` on long bars, one sheet with limited copies, sheets of several sizes and free strips; needs `lab fetch`"

solvers: {solver: auto, label: auto}
budget: {seconds: 2}
records: true

parts:
  - {name: long bars, instances: {dataset: gschwind-irnich}, budget: {seconds: 5}}
  - {name: one sheet, instances: {dataset: apt-ab, guillotine: true}}
  - {name: two stages, instances: {dataset: two-stage, guillotine: true, stages: 2}}
  - {name: several sizes, instances: {dataset: pisinger-sigurd}}
  - name: "several sizes, guillotine"
    instances: {dataset: pisinger-sigurd, guillotine: true}
    budget: &brief {seconds: 2, profiles: {full: {seconds: 5}}}
  - {name: ortmann, instances: {dataset: ortmann, guillotine: true}, budget: *brief}
  - name: free strips
    instances:
      - {dataset: hopper-turton, files: "C[4-7]*"}
      - {dataset: burke, files: ["BKW[3-9]", "BKW1[0-2]"]}

report:
  title: Bars, sheets and strips, against their records
  published: {name: gdrr, file: published/ortmann.csv, source: "Gardeyn and Wauters (2022), Table 5; 600 s on 8 threads"}
  sections:
    - text: >
        Whole sets, on one thread and one seed, so a lead on one instance may be luck. A quarter of `one sheet`, half of
        `two stages`, a fifth of `long bars`, samples of `several sizes` and `ortmann`, and all of `free strips` were
        used in tuning. In 600 s on 8 threads, Gardeyn and Wauters (2022) fill 90.66% of `several sizes` with guillotine
        cuts, and 95.24% of `ortmann`. In 60 s, ISH (Wei et al. 2017) ends 0.41% above the bound on `free strips`.
      table: Means. A positive gap is worse.
      headline: true
      decimals: 3
      sql: |
        SELECT part, count(objective) AS instances, budget_s AS "limit, s", avg(wall_s) AS seconds, 100 * avg(fill) AS "fill, %",
               100 * avg(gap) AS "gap to bound, %", 100 * avg(record_gap) AS "gap to record, %",
               sum(record = 'matches') AS matches, sum(record = 'beats') AS beats
        FROM selected_runs GROUP BY part ORDER BY min(position)

    - table: Mean fill in per cent of each class of `ortmann`.
      where: {part: ortmann}
      decimals: 1
      sql: |
        SELECT g.class, count(*) AS instances, 100 * avg(r.fill) AS ours, g.fill AS "Gardeyn and Wauters"
        FROM selected_runs r JOIN gdrr g ON r.instance LIKE g.class || '%' GROUP BY g.class ORDER BY g.rowid
