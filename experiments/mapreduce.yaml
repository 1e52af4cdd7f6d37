name: mapreduce
description: Chandu's genetic algorithm on Spark, against one process; needs scripts/spark

parts:
  - name: engine   # so few boxes that the time is the engine's own
    instances: {generator: mixed-bins, n: 20}
    timing: {repeats: 1, baseline: {threads: 1}, profiles: {full: {repeats: 3}}}
    solvers:
      - {solver: best-match-ga, label: "one process, {generations} generations", generations: [2, 22], threads: 1}
      - {solver: best-match-ga, label: "Spark, {generations} generations", generations: [2, 22], engine: spark, reducers: 2}

  - name: reducers
    instances: {generator: mixed-bins, n: [150, 1000], profiles: {full: {n: [150, 1000, 2000, 3000, 4000, 8000]}}}
    timing: {repeats: 1, baseline: {threads: 1}}
    solvers:
      - {solver: best-match-ga, label: one process, generations: 10, threads: 1}
      - {solver: best-match-ga, label: two threads, generations: 10, threads: 2}
      - {solver: best-match-ga, label: "Spark, reducers={reducers}", generations: 10, engine: spark, reducers: [1, 2, 4]}

# A signed-rank test needs five sizes, which only the full profile runs.
profiles:
  full:
    claims:
      - claim: "Chandu: time falls as reducers are added, here from one to two, on Spark in local mode."
        of: {label: "Spark, reducers=2"}
        better_than: {label: "Spark, reducers=1"}
        measure: wall_s

report:
  title: A genetic algorithm on MapReduce
  sections:
    - text: >
        Chandu's claim is that time falls as reducers are added. Spark runs in local mode here, with a thread for each
        reducer, so reducers beyond the machine's cores gain nothing. Each run has ten generations of 100.

    - heading: Time against reducers
      table: Seconds, with Spark's start.
      headline: true
      where: {part: reducers}
      rows: n
      columns: label
      measure: wall_s
      decimals: 2
    - plot: Seconds on Spark.
      where: {part: reducers, engine: spark}
      rows: reducers
      columns: n
      label: "{n} boxes"
      measure: wall_s
      y_label: seconds

    - heading: The engine's cost
      text: From the runs of 2 and of 22 generations on 20 boxes, with two reducers, less the time in one process.
      table: Seconds.
      headline: true
      decimals: 2
      sql: |
        WITH extra AS (SELECT generations, wall_s - baseline_s AS seconds FROM planned_runs
                       WHERE part = 'engine' AND engine = 'spark' AND status = 'ok')
        SELECT a.seconds - 2 * (b.seconds - a.seconds) / 20 AS "S, once", (b.seconds - a.seconds) / 20 AS "c, each generation"
        FROM extra a, extra b WHERE (a.generations, b.generations) = (2, 22)

    - heading: When it pays
      table: Measured speed-up of Spark over one process.
      where: {part: reducers, engine: spark}
      rows: n
      columns: reducers
      label: reducers={reducers}
      measure: speedup
      decimals: 2

    - text: >
        The next table is a model, not a measurement. With a core for each of R reducers and no cost for the network, G
        generations take `T = S + G c + d (ceil(100 / R) + 2 G ceil(11 / R))`: the first population, and then 11 pairs
        a generation, which is about as many as the paper's parameters breed. One process takes `d (100 + 22 G)`. One
        decoding takes `d = a n^b`, fitted to the two largest sizes above. Distribution pays where T is the less.
        Where Spark shares its cores with the reducers, as in the runs above, it pays later than that.
      table: "Model: the boxes from which Spark beats one process, and its speed-up at 5,000 boxes."
      headline: true
      significant: 3
      sql: |
        WITH extra AS (SELECT generations, wall_s - baseline_s AS seconds FROM planned_runs
                       WHERE part = 'engine' AND engine = 'spark' AND status = 'ok'),
             cost AS (SELECT a.seconds - 2 * (b.seconds - a.seconds) / 20 AS s, (b.seconds - a.seconds) / 20 AS c
                      FROM extra a, extra b WHERE (a.generations, b.generations) = (2, 22)),
             sizes AS (SELECT n, wall_s / evaluations AS d FROM planned_runs
                       WHERE part = 'reducers' AND engine ISNULL AND threads = 1 AND status = 'ok' ORDER BY n DESC LIMIT 2),
             fit AS (SELECT y.n, y.d, ln(y.d / x.d) / ln(1.0 * y.n / x.n) AS b FROM sizes x, sizes y WHERE x.n < y.n),
             cases AS (SELECT r.column1 AS r, g.column1 AS g, 100 + 22 * g.column1 AS alone,
                              ceil(100.0 / r.column1) + 2 * g.column1 * ceil(11.0 / r.column1) AS shared
                       FROM (VALUES (10), (100)) g, (VALUES (2), (4), (12), (100)) r)
        SELECT g AS "G", r AS "R", b, CAST(round(n * pow((s + g * c) / (alone - shared) / d, 1 / b) / 10) * 10 AS INTEGER) AS "pays from",
               alone / ((s + g * c) / (d * pow(5000.0 / n, b)) + shared) AS "speed-up"
        FROM cases, cost, fit ORDER BY g, r
