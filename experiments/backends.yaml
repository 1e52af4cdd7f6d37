name: backends
description: cage-sa at its paper's largest size, and gsa, on every back end; short enough for a borrowed GPU

parts:
  # At scale 0.3, the sequential procedure takes minutes for each set, so this has the one with the paper's highest gain.
  - name: cage-sa
    instances: {generator: br, set: 2, scale: [0.5, 0.3], number: 3}
    solvers: {solver: cage-sa, backend: [sequential, openmp, cuda, tuned], label: "cage-sa on {backend}"}
    budget: {evaluations: 3}
    timing: {repeats: 3, baseline: {backend: sequential}, once_above_seconds: 5}
    profiles:
      quick: {exclude: {scale: 0.3, reason: only the full profile runs scale 0.3}}

  - name: gsa
    instances: {generator: nice, n: [25, 100]}
    solvers: {solver: gsa, backend: [sequential, openmp, cuda], side: [32, 96], iterations: 100, rounds: 1, label: "gsa {side}² on {backend}"}
    timing: {repeats: 3, baseline: {backend: sequential}}

claims:
  - {claim: "Table III: the GPU's speed-up at 5,127 boxes of 5 types is no less than the paper's, which is its highest.",
     of: {solver: cage-sa, backend: cuda}, where: {scale: 0.3}, measure: speedup, at_least: 408.85}

report:
  title: The back ends of cage-sa and gsa
  published:
    file: published/bozejko.csv
    source: Bożejko, Kacprzak and Wodecki, "Parallel packing procedure for three dimensional bin packing problem"
  sections:
    - heading: cage-sa
      text: >
        The instances and runs are those of the experiment `speedup`. `openmp` and `cuda` share out the tests of the
        sequential procedure; `tuned` avoids most of them, on one core. A run of over five seconds is timed once.
        The paper's figures come from a Core i7 X980 and a Tesla K20.
      table: Seconds for three decodings.
      where: {part: cage-sa}
      rows: [scale, types]
      significant: 3
      values:
        - {label: boxes, measure: items, decimals: 0}
        - {label: "{backend}", columns: backend, measure: wall_s}
    - table: Speed-up of `cage-sa` over `sequential`.
      headline: true
      where: {part: cage-sa}
      rows: [scale, types]
      significant: 3
      values:
        - {label: openmp, measure: speedup, where: {backend: openmp}}
        - {label: cuda, measure: speedup, where: {backend: cuda}, published: speedup}
        - {label: tuned, measure: speedup, where: {backend: tuned}}

    - heading: gsa
      text: A run starts the population and does 100 iterations. The cells of the torus are the square of its side.
      table: Speed-up of `gsa` over `sequential`.
      headline: true
      where: {part: gsa}
      rows: [n, side]
      significant: 3
      values:
        - {label: "sequential, s", measure: wall_s, where: {backend: sequential}}
        - {label: openmp, measure: speedup, where: {backend: openmp}}
        - {label: cuda, measure: speedup, where: {backend: cuda}}
