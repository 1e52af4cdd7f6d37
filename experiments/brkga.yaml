name: brkga
description: The biased random-key genetic algorithm on the instances of Martello, Pisinger and Vigo; Gonçalves and Resende's Table 8

parts:
  - name: fixed
    instances: {generator: mpv, class: 1..8, n: 50, number: 1..10, profiles: {full: {n: &sizes [50, 100, 150, 200]}}}
    solvers: &defaults {solver: brkga, label: defaults}

  - name: second parent
    instances: {generator: mpv, class: 1, n: 50, number: 1..10, profiles: {full: {class: 1..8, n: *sizes}}}
    solvers: &anyone {solver: brkga, second_parent: anyone, label: second parent from the whole population}

  - name: seeds
    instances: {generator: mpv, class: 1, n: 50, number: 1..2, profiles: {full: {class: 1..8, n: [150, 200]}}}
    solvers: *anyone
    seeds: 2..3

  # 150 and 200 boxes would add about an hour on two cores.
  - name: readings
    instances: &smaller {generator: mpv, class: 1, n: 50, number: 1..10, profiles: {full: {class: 1..8, n: [50, 100]}}}
    solvers: {solver: brkga, fitness: bins, label: plain fitness}

  - name: turning
    instances: {<<: *smaller, rotation: any, profiles: {full: {class: 1..8, n: *sizes}}}
    solvers: *defaults

  - name: turning by position
    instances: {<<: *smaller, rotation: any, profiles: {full: {class: 1..8}}}
    solvers: {solver: brkga, orientation_keys: by-position, label: orientation keys by position}

# The paper's totals are of the whole sets, which only the full profile runs.
profiles:
  full:
    claims:
      - &total {claim: "Table 8: the total of bins over the 320 instances, if the second parent is no elite.",
                of: {part: fixed}, measure: bins, aggregate: sum, within: 0.003, figure: 9777}
      - {<<: *total, claim: "Table 8: the same, if the second parent comes from the whole population.", of: {part: second parent}}
      - {<<: *total, claim: "Table 8: the total at 50 and 100 boxes, if the second parent is no elite.", where: {n: [50, 100]}, figure: 3066}
      - &large {<<: *total, claim: "Table 8: the total at 150 and 200 boxes, if the second parent is no elite.", where: {n: [150, 200]}, figure: 6711}
      - {<<: *large, claim: "Table 8: the total at 150 and 200 boxes, if the second parent comes from the whole population.", of: {part: second parent}}
      - {<<: *total, claim: "Table 8: the total at 50 and 100 boxes with the plain fitness.", of: {part: readings}, figure: 3075}
      - {claim: "Table 8: the adjusted number of bins is a better fitness than the plain one, here at 50 and 100 boxes.",
         of: {part: fixed}, better_than: {part: readings}, measure: bins}
      - &turned {claim: "Table 8: with six rotations, the total at 50 and 100 boxes is no more than the paper's.",
                 of: {part: turning}, where: {n: [50, 100]}, measure: bins, aggregate: sum, at_most: 2852}
      - {<<: *turned, claim: "Table 8: the same at 150 and 200 boxes, where two of the paper's cells are below the volume bound.", where: {n: [150, 200]}, at_most: 6157}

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
      where: &fixed {part: fixed}
      decimals: 2
      sql: |
        WITH sizes AS (SELECT n, sum(r.bins) AS ours, CAST(round(sum(p.bins)) AS INTEGER) AS paper,
                              avg(cpu_s) AS seconds, avg(p.seconds) AS paper_seconds
                       FROM selected_runs r JOIN published p USING (class, n) GROUP BY n HAVING count(r.bins) = 80)
        SELECT n, ours, paper AS "the paper", 100.0 * (ours - paper) / paper AS "difference, %",
               iif(ours <= 1.003 * paper, 'yes', 'no') AS "within 0.3%", seconds AS "CPU s each", paper_seconds AS "the paper's s"
        FROM (SELECT * FROM sizes UNION ALL
              SELECT 'all', sum(ours), sum(paper), avg(seconds), avg(paper_seconds) FROM sizes HAVING count(*) > 1)

    - heading: Other readings
      text: >
        The second parent is no elite by default, and an orientation key belongs to a box. The plain fitness counts
        bins alone; the paper has a column for it. Each row is one seed.
      table: Total bins by reading.
      headline: true
      sql: |
        SELECT n, iif(part LIKE 'turning%', 'six', 'none') AS rotations, label AS reading, count(r.bins) AS instances, sum(r.bins) AS ours,
               CAST(round(sum(CASE WHEN part LIKE 'turning%' THEN bins_six_rotations WHEN fitness = 'bins' THEN bins_plain_fitness
                                   ELSE p.bins END)) AS INTEGER) AS "the paper"
        FROM selected_runs r JOIN published p USING (class, n)
        WHERE r.bins NOTNULL AND part <> 'seeds' AND n IN (SELECT n FROM selected_runs WHERE part <> 'fixed')
        GROUP BY n, part, label ORDER BY rotations, n, min(position)

    - text: >
        The spread of seeds is measured on the first two instances of each class, with the second parent from the whole
        population. The last column scales their variances up to the 80 instances of a size, so it is an estimate.
      table: Total bins by seed.
      where: {part: [second parent, seeds], number: [1, 2], status: ok}
      decimals: 1
      sql: |
        WITH instances AS (SELECT n, sum(bins * (seed = 1)) AS first, sum(bins * (seed = 2)) AS second, sum(bins * (seed = 3)) AS third,
                                  pow(stdev(bins), 2) AS variance
                           FROM selected_runs GROUP BY instance_id HAVING count(*) = 3)
        SELECT n, count(*) AS instances, sum(first) AS "seed 1", sum(second) AS "seed 2", sum(third) AS "seed 3",
               sqrt(80 * avg(variance)) AS "standard deviation of a total of 80"
        FROM instances GROUP BY n

    - heading: By class and size
      table: Table 8. Mean bins without rotation.
      where: *fixed
      <<: &by_class {rows: class, columns: n, label: "n = {n}", measure: bins, decimals: 1}
      published: bins

    - table: Table 8. Mean bins without rotation, with the second parent from the whole population.
      where: {part: second parent}
      <<: *by_class
      published: bins

    - table: Table 8. Mean bins without rotation, with the plain fitness.
      where: {part: readings, fitness: bins}
      <<: *by_class
      published: bins_plain_fitness

    - text: >
        Two of the paper's figures with rotation cannot be right. At n = 200, its 33.3 for class 6 and 24.8 for
        class 8 are below the volume bounds of 33.6 and 24.9.
      table: Table 8. Mean bins with six rotations, and orientation keys by box.
      where: {part: turning}
      <<: *by_class
      published: bins_six_rotations

    - heading: Bins against generations
      text: >
        The paper gives the generation of the best solution as a mean for each class and size. Ours is the generation
        that saved the last bin.
      table: Generations to the best, without rotation.
      where: {part: [fixed, second parent], status: ok}
      decimals: 1
      sql: |
        WITH cells AS (SELECT class, n, label, min(position) AS position,
                              avg(((SELECT max(evaluations) FROM improvements i WHERE i.run_id = r.run_id) * 1.0 / (population_factor * n) - 1)
                                  / (1 - elites)) AS generation
                       FROM selected_runs r GROUP BY class, n, label)
        SELECT n, label AS reading, avg(generation) AS mean, avg(generations_to_best) AS "the paper",
               max(generation) AS "slowest class", max(generations_to_best) AS "the paper's slowest"
        FROM cells JOIN published USING (class, n) GROUP BY n, label ORDER BY n, min(position)

    - plot: Bins above the last generation's, in per cent of the total for each size. No rotation.
      where: {<<: *fixed, status: ok}
      x_label: generation
      y_label: bins above the final total, %
      steps: true
      sql: |
        WITH RECURSIVE generations(g) AS (SELECT 0 UNION ALL SELECT g + 1 FROM generations WHERE g < 200)
        SELECT 'n = ' || n, g,
               100.0 * sum((SELECT min(objective) FROM improvements i WHERE i.run_id = r.run_id
                            AND i.evaluations <= population_factor * n * (1 + g * (1 - elites)) + 0.5) - bins) / sum(bins)
        FROM selected_runs r, generations GROUP BY n, g
