name: cutting
description: "`auto` on the standard sets of sheet cutting, beside the best published totals; needs `lab fetch`"

solvers: {solver: auto}
budget: {seconds: 5}

parts:
  - {name: guillotine, budget: &brief {seconds: 1, profiles: {full: {seconds: 5}}}, instances: {dataset: class, guillotine: true}}
  - {name: "guillotine, with rotation", budget: *brief, instances: {dataset: class, guillotine: true, rotation: any}}
  - {name: free, budget: *brief, instances: {dataset: class}}
  - {name: "free, with rotation", budget: *brief, instances: {dataset: class, rotation: any}}
  - {name: three stages, budget: *brief, instances: {dataset: class, guillotine: true, stages: 3}}
  - {name: hopper-m, instances: {dataset: hopper-m, guillotine: true}}
  - name: furniture
    instances:
      dataset: furniture
      files: [A1, A2, A3, A4, A5, A6, A7, A8, A10, A12, A13, A15, A17, A20, A22, A23, A34, A36, A37, A39, A40, A41, A42, A43]
      guillotine: true
  - {name: cw, budget: *brief, instances: {dataset: cw, guillotine: true}}

report:
  title: Cutting sheets
  published:
    - {name: totals, file: published/class-totals.csv, source: "gdrr (Gardeyn and Wauters 2022, 600 s on 8 threads) for guillotine cuts; the rest second-hand, from PackingSolver's lists"}
    - {name: optima, file: published/cutting-stock.csv, source: "the optima, from Becker's thesis"}
  sections:
    - heading: The 500 instances of Berkey and Wang, and Martello and Vigo
      text: One thread and one seed. `auto` was tuned on other instances, drawn by the same rules.
      table: Total sheets.
      headline: true
      where: {status: ok}
      sql: |
        SELECT part AS cuts, count(*) AS instances, budget_s AS "limit, s", sum(bins) AS ours, best AS "best published",
               sum(objective = bound) AS "proven optimal", avg(wall_s) AS "mean seconds"
        FROM selected_runs JOIN totals USING (part) GROUP BY part

    - heading: Sheets of several sizes
      text: Hopper and Turton's sets M1 to M3, without rotation. gdrr publishes 97.85%.
      table: Mean fill in per cent.
      headline: true
      where: {part: hopper-m}
      rows: part
      label: fill
      measure: 100 * fill
      decimals: 2

    - heading: Furniture orders, and one sheet by value
      table: Total sheets, or value.
      headline: true
      where: {status: ok}
      sql: |
        SELECT part, count(*) AS instances, CAST(sum(objective) AS INTEGER) AS ours, sum(best) AS optimum, sum(objective = best) AS "at the optimum"
        FROM selected_runs JOIN optima ON part = optima.dataset AND instance LIKE optima.name || ' %' GROUP BY part
