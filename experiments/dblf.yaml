name: dblf
description: Deepest bottom left with fill, sorted and under a genetic algorithm; Karabulut and İnceoğlu's Tables 1 to 4

parts:
  - name: tables
    instances: &cubes
      - &cube {generator: cube-cut, method: 1, boxes: 15, side: 20, seed: 1, profiles: {full: {seed: 1..3}}}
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
      - {solver: dblf-ga, fitness: [height, waste, ratio, combined], label: "GA: {fitness}"}
      - {solver: dblf, order: [height, width, volume, bottom-area], label: "sorted by {order}"}

  - name: readings
    instances: *cubes
    solvers:
      solver: dblf-ga
      mutation: [0.00001, 0.0005, 0.005, 0.05]
      first_population: [near-heuristics, random]
      label: mutation {mutation}, {first_population}

  - name: weights
    instances: *cubes
    solvers: {solver: dblf-ga, weights: above-worst, mutation: [0.0005, 0.005], label: "mutation {mutation}, weights above the worst"}

  - name: fittest
    instances: *cubes
    solvers: {solver: dblf-ga, result: fittest, fitness: [waste, ratio, combined], label: "GA: {fitness}, the fittest"}

  - name: population
    instances: &third_problem {generator: cube-cut, method: 1, boxes: 50, side: 100, seed: 1..3}
    solvers: {solver: dblf-ga, population: [10, 25, 50, 75, 100], label: "GA: population {population}"}
    profiles: &more_seeds {full: {seeds: 1..2}}

  - name: crossover
    instances: *third_problem
    solvers: {solver: dblf-ga, crossover: [0.05, 0.1, 0.2, 0.4, 0.6, 0.8], label: "GA: crossover {crossover}"}
    profiles: *more_seeds

claims:
  - {claim: "Table 1: each cube is cut into the paper's number of boxes; this is the largest difference.", of: {part: tables, label: sorted by volume},
     measure: abs(items - boxes), aggregate: max, at_most: 0}
  - &third {claim: "Figure 1: the population that the paper chose, 50, reaches the optimum of the third problem of class 1, as its Table 2 says.",
            of: {part: population, population: 50}, at_most: 100}
  - {<<: *third, claim: "Figure 2: so does the crossover rate that it chose, 20%.", of: {part: crossover, crossover: 0.2}}
  - &beats {claim: "Section 6: the GA is lower than the best heuristic, the order by volume.", measure: objective / side, best: min,
            of: &height {part: tables, label: "GA: height"}, better_than: {part: tables, label: sorted by volume}}
  - {<<: *beats, claim: "Section 6: the fitness height is better than waste, if the lowest packing met is the result.", better_than: {part: tables, label: "GA: waste"}}
  - {<<: *beats, claim: "Section 6: the fitness height is better than waste, if the fittest chromosome is the result.", better_than: {part: fittest, fitness: waste}}
  - {<<: *beats, claim: "Section 6: the fitness height is better than ratio, if the lowest packing met is the result.", better_than: {part: tables, label: "GA: ratio"}}
  - {<<: *beats, claim: "Section 6: the fitness height is better than ratio, if the fittest chromosome is the result.", better_than: {part: fittest, fitness: ratio}}
  - {<<: *beats, claim: "Section 6: the fitness height is better than combined, if the lowest packing met is the result.", better_than: {part: tables, label: "GA: combined"}}
  - {<<: *beats, claim: "Section 6: the fitness height is better than combined, if the fittest chromosome is the result.", better_than: {part: fittest, fitness: combined}}
  - &class1 {claim: "Table 2: the GA is at most 0.4% above the optimum in class 1.", of: *height, where: {method: 1}, measure: 100 * (objective / side - 1), at_most: 0.4}
  - {claim: "Table 3: the GA is at most 3.4% above the optimum in class 2.", of: *height, where: {method: 2}, measure: 100 * (objective / side - 1), at_most: 3.4}
  - &class3 {claim: "Table 4: the GA is at most 6.7% above the optimum in class 3.", of: *height, where: {method: 3}, measure: 100 * (objective / side - 1), at_most: 6.7}
  - {<<: *class1, claim: "Table 2: at most 0.4% in class 1, with weights above the worst and ten times the mutation rate.", of: &keen {part: weights, mutation: 0.005}}
  - {<<: *class3, claim: "Table 4: at most 6.7% in class 3, with weights above the worst and ten times the mutation rate.", of: *keen}

report:
  title: Deepest bottom left with fill, sorted and under a genetic algorithm
  published:
    file: published/karabulut.csv
    source: Karabulut and İnceoğlu, "A hybrid genetic algorithm for packing in 3D with deepest bottom left with fill method"
  sections:
    - text: >
        Each instance is a cube cut into boxes, so the optimum is the cube's side. The paper's instances were never
        published. Ours have its 15 shapes and are shuffled, since the order of cutting gives the optimum away. So our
        heights are means over other instances than the paper's single ones: compare the pattern, not the digits.

    - heading: Summary
      table: Mean height above the optimum, in per cent.
      headline: true
      where: {part: tables}
      rows: label
      columns: method
      label: class {method}
      measure: 100 * (objective / side - 1)
      published: 100 * (1.0 * height / side - 1)
      decimals: 1

    - heading: Other readings of the paper
      text: >
        Its mutation rate is "0.05%". We read that as 0.0005 for each gene. For each chromosome, it would be about
        0.00001 a gene; as a slip for 0.05, a hundred times ours; and 0.005 lies between. Its Algorithm 5 fills the first
        population from the four heuristics, and its section 5 at random. It does not say how a height becomes a roulette
        weight: ours is the fitness, or its excess over the population's worst. The fitness is the height.
      table: Mean height above the optimum, in per cent.
      headline: true
      where: {part: [readings, weights], status: ok}
      decimals: 1
      sql: |
        WITH excess AS (SELECT printf('%.5f', mutation) AS mutation, first_population, weights, method, 100 * (objective / side - 1) AS above, position
                        FROM selected_runs
                        UNION ALL SELECT 'the paper', '', '', method, 100 * (1.0 * height / side - 1), 1e9 FROM published WHERE label = 'GA: height')
        SELECT rtrim(mutation, '0') AS mutation, first_population AS "first population", weights,
               avg(above) FILTER (WHERE method = 1) AS "class 1",
               avg(above) FILTER (WHERE method = 2) AS "class 2", avg(above) FILTER (WHERE method = 3) AS "class 3"
        FROM excess GROUP BY excess.mutation, first_population, weights ORDER BY min(position)

    - text: Nor does it say which chromosome gives the result. By height, the lowest is the fittest.
      table: Mean height above the optimum, in per cent, by the chromosome that gives the result.
      headline: true
      where: {part: [tables, fittest], solver: dblf-ga, status: ok}
      decimals: 1
      sql: |
        WITH excess AS (SELECT fitness, result, method, 100 * (objective / side - 1) AS above, position FROM selected_runs
                        UNION ALL SELECT substr(label, 5), 'the paper', method, 100 * (1.0 * height / side - 1), 1e9 FROM published WHERE label LIKE 'GA:%')
        SELECT fitness, result, avg(above) FILTER (WHERE method = 1) AS "class 1",
               avg(above) FILTER (WHERE method = 2) AS "class 2", avg(above) FILTER (WHERE method = 3) AS "class 3"
        FROM excess GROUP BY fitness, result ORDER BY fitness, min(position)

    - heading: The paper's tables
      table: Table 1. The number of boxes, by the cube's side.
      where: {part: tables}
      rows: side
      columns: method
      label: class {method}
      measure: items
      aggregate: max

    - &heights
      table: Table 2. Heights in class 1, where a step cuts a box into 8.
      where: {part: tables, method: 1}
      rows: label
      columns: side
      label: optimum {side}
      measure: objective
      published: height
      decimals: 1
    - {<<: *heights, table: "Table 3. Heights in class 2, where a step cuts a box into 4.", where: {part: tables, method: 2}}
    - {<<: *heights, table: "Table 4. Heights in class 3, which no guillotine can part.", where: {part: tables, method: 3}}

    - heading: The paper's figures
      text: The points of the paper's own two figures are not in its text, so they are not drawn.
      plot: Figure 1. Height by population, for the third problem of class 1. The optimum is 100.
      where: {part: population}
      rows: population
      <<: &spread
        y_label: height
        measure: objective
        values: [{label: mean}, {label: best, aggregate: min}, {label: worst, aggregate: max}]
    - plot: Figure 2. Height by crossover rate, for the same problem.
      where: {part: crossover}
      rows: crossover
      <<: *spread
