name: brkga
description: The biased random-key genetic algorithm on the instances of Martello, Pisinger and Vigo; Gonçalves and Resende's Table 8

solvers: {solver: brkga}
profiles:
  quick:
    parts:
      - {name: fixed, instances: &fifty {generator: mpv, n: 50, class: 1..8, number: 1..10}}
      - {name: turning, instances: {<<: *fifty, class: 1, rotation: any}}
  full:   # several hours on two cores; a part can be given a budget
    parts:
      - {name: fixed, instances: {<<: *fifty, n: [50, 100]}}
      - {name: fixed 150, instances: {<<: *fifty, n: 150}}
      - {name: fixed 200, instances: {<<: *fifty, n: 200}}
      - {name: turning, instances: {<<: *fifty, n: [50, 100, 150, 200], rotation: any}}

report:
  title: A biased random-key genetic algorithm for identical bins
  published:
    file: published/goncalves-resende.csv
    source: Gonçalves and Resende (2013), "A biased random key genetic algorithm for 2D and 3D bin packing problems", Table 8
  sections:
    - text: >
        These are the paper's own instances, ten for each class and size, and its parameters: a population of 30 n,
        10% elites, 15% mutants, inheritance 0.7 and 200 generations, with the adjusted number of bins as fitness.

    - heading: Summary
      table: Total bins without rotation, for each size whose 80 instances are all done.
      headline: true
      where: &fixed {part: fixed, profiles: {full: {part: [fixed, fixed 150, fixed 200]}}}
      decimals: 2
      sql: |
        WITH sizes AS (SELECT n, sum(bins) AS ours, (SELECT CAST(round(10 * sum(bins)) AS INTEGER) FROM published p WHERE p.n = r.n) AS paper,
                              avg(cpu_s) AS seconds, (SELECT avg(seconds) FROM published p WHERE p.n = r.n) AS paper_seconds,
                              count(*) FILTER (WHERE wall_s >= budget_s) AS cut,
                              avg((1.0 * evaluations / (population_factor * n) - 1) / (1 - elites)) FILTER (WHERE wall_s >= budget_s) AS reached
                       FROM selected_runs r GROUP BY n HAVING count(bins) = 80)
        SELECT n, ours, paper AS "the paper", 100.0 * (ours - paper) / paper AS "difference, %",
               iif(ours <= 1.003 * paper, 'yes', 'no') AS "within 0.3%", seconds AS "CPU s each", paper_seconds AS "the paper's s",
               iif(cut = 0, 'none', cut || iif(reached ISNULL, '', printf(', near generation %d', reached))) AS "runs that a time limit ended"
        FROM (SELECT * FROM sizes UNION ALL
              SELECT 'all', sum(ours), sum(paper), avg(seconds), avg(paper_seconds), sum(cut), NULL FROM sizes HAVING count(*) > 1)

    - heading: By class and size
      table: Table 8. Mean bins without rotation.
      where: *fixed
      <<: &by_class {rows: class, columns: n, label: "n = {n}", measure: bins, decimals: 1}
      published: bins

    - text: >
        Two of the paper's figures with rotation cannot be right. At n = 200, its 33.3 for class 6 and 24.8 for
        class 8 are below the volume bounds of 33.6 and 24.9.
      table: Table 8. Mean bins with six rotations.
      where: {part: turning}
      <<: *by_class
      published: bins_six_rotations

    - heading: Bins against generations
      plot: Bins above the last generation's, in per cent of the total for each size that no time limit touched. No rotation.
      where: {<<: *fixed, status: ok}
      x_label: generation
      y_label: bins above the final total, %
      steps: true
      sql: |
        WITH RECURSIVE generations(g) AS (SELECT 0 UNION ALL SELECT g + 1 FROM generations WHERE g < 200)
        SELECT 'n = ' || n, g,
               100.0 * sum((SELECT min(objective) FROM improvements i WHERE i.run_id = r.run_id
                            AND i.evaluations <= population_factor * n * (1 + g * (1 - elites)) + 0.5) - bins) / sum(bins)
        FROM selected_runs r, generations WHERE n NOT IN (SELECT n FROM selected_runs WHERE wall_s >= budget_s) GROUP BY n, g
