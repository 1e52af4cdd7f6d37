name: records
description: "`auto` on all 1,600 instances of Bischoff and Ratcliff, each against its best known fill"

instances: {generator: br, set: 0..15, number: 1..5, profiles: {full: {number: 1..100}}}
solvers: {solver: auto, label: "auto, 1 s"}
budget: {seconds: 1}
records: true
profiles: {full: {seeds: 1..3}}

report:
  title: One container, against the best known loads
  sections:
    - text: >
        One second and one thread, without support. `auto` was tuned on instances numbered above 100. `ours` is the mean
        over the seeds, and the next two columns are single seeds. An instance counts only if every seed is that good.
        Over all 1,600, Guesser, Queiroz and Miyazawa (EJOR 333, 2026) report 95.40% in 5 s and 95.91% in 30 s, on their
        own machine; we have seen only their abstract.
      table: Mean fill in per cent.
      headline: true
      decimals: 2
      sql: |
        WITH grouped AS (SELECT 'all' AS sets, 0 AS place, * FROM selected_runs
                         UNION ALL SELECT '1 to 15', 1, * FROM selected_runs WHERE "set" > 0
                         UNION ALL SELECT CAST("set" AS TEXT), 2 + "set", * FROM selected_runs),
             seeds AS (SELECT place, 100 * avg(objective) AS fill FROM grouped GROUP BY place, seed),
             means AS (SELECT place, avg(fill) AS fill, min(fill) AS worst, max(fill) AS best FROM seeds GROUP BY place),
             instances AS (SELECT sets, place, best_known, min(record = 'beats') AS beats, min(record IN ('beats', 'matches')) AS reaches
                           FROM grouped GROUP BY place, instance_id)
        SELECT sets, count(*) AS instances, fill AS ours, worst AS "worst seed", best AS "best seed", 100 * avg(best_known) AS "best known",
               sum(beats) AS beats, sum(reaches) AS "beats or matches"
        FROM instances JOIN means USING (place) GROUP BY place ORDER BY place

    - heading: By instance
      text: "`lab solve br:set=S,number=N --seed SEED --evaluations E` repeats the best load on any machine."
      table: Fill in per cent.
      decimals: 2
      sql: |
        WITH ranked AS (SELECT *, min(objective) OVER (PARTITION BY instance_id) AS worst,
                               row_number() OVER (PARTITION BY instance_id ORDER BY objective DESC, seed) AS place FROM selected_runs)
        SELECT "set", number, 100 * worst AS worst, 100 * objective AS best, 100 * best_known AS "best known", record, seed, evaluations
        FROM ranked WHERE place = 1 ORDER BY position
