name: threads
description: "`auto` on two threads against one, for the same work; and what two separate runs reach"

parts:
  - name: one container
    instances: &loads {generator: br, set: [3, 8, 15]}
    budget: {evaluations: 80000}
    <<: &timed
      timing: {repeats: 3, baseline: {threads: 1}, profiles: {full: {repeats: 7}}}
      solvers: {solver: auto, threads: [1, 2]}
  - {name: bins, instances: &bins {generator: mpv, class: 5, n: 500}, budget: {evaluations: 450}, <<: *timed}
  - {name: guillotine strip, instances: &strip {generator: nice, n: 5000}, budget: {evaluations: 900}, <<: *timed}

  # Untimed runs share the cores. These do the same work as those above, two at a time.
  - {name: separate loads, instances: *loads, solvers: {solver: auto}, budget: {evaluations: 80001..80004}}
  - {name: separate bins, instances: *bins, solvers: {solver: auto}, budget: {evaluations: 451..454}}
  - {name: separate strips, instances: *strip, solvers: {solver: auto}, budget: {evaluations: 901..904}}

report:
  title: Two threads against one
  sections:
    - text: >
        The last column is the most that this machine's two cores give: twice the time of a run alone, over that of a
        run with another beside it. It is meant for `--jobs 2`, and is a mean of four runs.
      table: Seconds on one thread, and the speed-up on two.
      decimals: 2
      sql: |
        SELECT part, instance, baseline_s AS seconds, speedup AS "speed-up", same_packing AS "same packing",
               2 * baseline_s / (SELECT avg(wall_s) FROM selected_runs s WHERE s.instance = r.instance AND s.part LIKE 'separate%')
                   AS "two separate runs"
        FROM selected_runs r WHERE threads = 2
