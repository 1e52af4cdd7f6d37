name: threads
description: "`auto` on two threads against one, for the same work"

timing: {repeats: 3, baseline: {threads: 1}, profiles: {full: {repeats: 15}}}
solvers: {solver: auto, threads: [1, 2]}

parts:
  - {name: one container, instances: {generator: br, set: [3, 8, 15]}, budget: {evaluations: 30000}}
  - {name: bins, instances: {generator: mpv, class: 5, n: 500}, budget: {evaluations: 250}}
  - {name: guillotine strip, instances: {generator: nice, n: 5000}, budget: {evaluations: 200}}

report:
  title: Two threads against one
  sections:
    - table: Seconds on one thread, and the speed-up on two.
      where: {threads: 2}
      rows: [part, instance]
      decimals: 2
      values:
        - {label: seconds, measure: baseline_s}
        - {label: speed-up, measure: speedup}
        - {label: same packing, measure: same_packing, aggregate: min, decimals: 0}
