name: records
description: "`auto` on all 1,600 instances of Bischoff and Ratcliff, each against its best known fill"

instances: {generator: br, set: 0..15, number: 1..5, profiles: {full: {number: 1..100}}}
solvers: {solver: auto, label: "auto, 1 s"}
budget: {seconds: 1}
records: true

report:
  title: One container, against the best known loads
  sections:
    - text: >
        One second, one thread and one seed, without support. `auto` was tuned on instances numbered above 100.
        Over all 1,600, Guesser, Queiroz and Miyazawa (EJOR 333, 2026) report 95.40% in 5 s and 95.91% in 30 s, on their
        own machine; we have seen only their abstract.
      table: Mean fill in per cent.
      headline: true
      decimals: 2
      sql: |
        WITH grouped AS (SELECT 'all' AS sets, 0 AS place, * FROM selected_runs
                         UNION ALL SELECT '1 to 15', 1, * FROM selected_runs WHERE "set" > 0
                         UNION ALL SELECT CAST("set" AS TEXT), 2 + "set", * FROM selected_runs)
        SELECT sets, count(objective) AS instances, 100 * avg(objective) AS ours, 100 * avg(best_known) AS "best known",
               sum(record = 'beats') AS beats, sum(record = 'matches') AS matches
        FROM grouped GROUP BY place ORDER BY place

    - heading: By instance
      text: "`lab solve br:set=S,number=N --evaluations E`, with the default seed of 1, repeats a load on any machine."
      table: Fill in per cent.
      decimals: 2
      sql: |
        SELECT "set", number, 100 * objective AS ours, 100 * best_known AS "best known", record, evaluations
        FROM selected_runs ORDER BY position
