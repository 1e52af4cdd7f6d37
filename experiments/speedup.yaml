name: speedup
description: The packing procedure of Bożejko et al., sequential, parallel and tuned; their Tables I to III

instances:
  - generator: br
    set: 1..7   # first, so that the sets of a mean are timed far apart
    scale: [1.5, 1.45, 1.4, 1.35, 1.3, 1.25, 1.2, 1.15, 1.1, 1.05, 1.0,
            0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6, 0.55, 0.5, 0.3]
    number: 3
solvers:
  - solver: cage-sa
    backend: [sequential, openmp, cuda, tuned]
    label: "{backend}"
seeds: [1]
budget: {evaluations: 3}   # the first chromosome, a swap and a reversal
timing:
  precision: 0.1
  baseline: {backend: sequential}
  once_above_seconds: 20
  profiles:
    quick: {enough_seconds: 1}
    full: {enough_seconds: 6}

profiles:
  quick:
    exclude:
      - scale: 0.3
        backend: [sequential, openmp]
        reason: the quick profile leaves the plain back ends out at scale 0.3, and --profile full runs them

# The paper's highest speed-up is claimed in backends.yaml, which can measure it within a short loan of a GPU.
claims:
  - {claim: "Table I: on a GPU, a run with 5,127 boxes takes no more than the paper's mean, in seconds.",
     of: &cuda {backend: cuda}, where: {scale: 0.3}, measure: wall_s, at_most: 43.6}
  - claim: "Table II and Figure 4: from 138 to 1,107 boxes, the sequential time grows with about the third power of their number."
    of: {backend: sequential}
    where: {scale: 0.5}
    measure: >
      (SELECT ln(planned_runs.wall_s / small.wall_s) / ln(1.0 * planned_runs.items / small.items) FROM planned_runs small
       WHERE (small.backend, small."set", small.scale) = ('sequential', planned_runs."set", 1.0))
    within: 0.1
    figure: 2.87
  - {claim: "Table II: over all seven sets, a sequential run with 5,127 boxes takes no more than the paper's mean, in seconds.",
     of: {backend: sequential}, where: {scale: 0.3}, measure: wall_s, at_most: 14523}
  - {claim: "Table III: the GPU's speed-up at 1,107 boxes is no less than the paper's geometric mean.",
     of: *cuda, where: {scale: 0.5}, measure: speedup, at_least: 27.1}
  - claim: "Figure 5: the GPU's speed-up grows in every set, from 138 to 328 boxes and from there to 1,107."
    of: *cuda
    where: {scale: [0.75, 0.5]}
    measure: >
      speedup / (SELECT speedup FROM planned_runs small
                 WHERE (small.backend, small."set", small.scale) = ('cuda', planned_runs."set", planned_runs.scale + 0.25))
    aggregate: min
    at_least: 1
  - {claim: "Section IV: up to 100 boxes, the GPU is slower than the sequential procedure.",
     of: *cuda, where: {scale: [1.5, 1.45, 1.4, 1.35, 1.3, 1.25, 1.2, 1.15]}, measure: speedup, at_most: 1}
  - {claim: "Section IV: from 100 to 160 boxes the two are comparable, which we read as a speed-up within 50% of 1.",
     of: *cuda, where: {scale: [1.1, 1.05, 1.0, 0.95]}, measure: speedup, aggregate: geomean, within: 0.5, figure: 1}
  - {claim: "Section IV: above 190 boxes, the GPU is faster in every run.",
     of: *cuda, where: {scale: [0.85, 0.8, 0.75, 0.7, 0.65, 0.6, 0.55, 0.5]}, measure: speedup, aggregate: min, at_least: 1}

report:
  title: The smallest-cage packing procedure, sequential, parallel and tuned
  published:
    file: published/bozejko.csv
    source: Bożejko, Kacprzak and Wodecki, "Parallel packing procedure for three dimensional bin packing problem"
  sections:
    - text: >
        One run of `cage-sa` decodes three chromosomes: the first, a swap and a reversal. The instances are number 3
        of the sets BR1 to BR7, which have 3 to 20 types of box, with every side multiplied by the scale and every
        count divided by its cube. The paper does not say which instances it used; number 3 gives its mean numbers of
        boxes (ANB), which stand beside ours. Its times come from a Core i7 X980 and a Tesla K20: compare how they
        grow, not how long they are.

    - heading: Summary
      table: Speed-up over `sequential`, as a geometric mean over the seven sets.
      headline: true
      rows: scale
      aggregate: geomean
      significant: 3
      values:
        - &boxes {label: boxes, measure: items, published: items, aggregate: mean, decimals: 0}
        - {label: "sequential, s", measure: wall_s, where: {backend: sequential}}
        - {label: openmp, measure: speedup, where: {backend: openmp}}
        - {label: cuda, measure: speedup, where: {backend: cuda}}
        - {label: the paper's GPU, published: speedup}
        - {label: "tuned, s", measure: wall_s, where: {backend: tuned}}
        - {label: tuned, measure: speedup, where: {backend: tuned}}

    - heading: The parallel gain
      text: >
        The parallel procedure shares out the positions that one box is tested at. The paper does so on 2,496 CUDA
        cores. `openmp` does the same on this machine's cores, so their number bounds its speed-up. `cuda` has
        figures only where a GPU measured them.
      table: Table I. Seconds with the parallel procedure; ours is `openmp`, the paper's its GPU.
      rows: scale
      where: {backend: openmp}
      significant: 2
      values:
        - *boxes
        - &by_types {label: "{types} types", columns: types, measure: wall_s, published: parallel_s}

    - table: Table I on a GPU. Seconds with `cuda`.
      rows: scale
      where: {backend: cuda}
      significant: 2
      <<: *by_types

    - table: Table II. Seconds with the sequential procedure.
      rows: scale
      where: {backend: sequential}
      significant: 2
      values:
        - *boxes
        - {<<: *by_types, published: sequential_s}

    - table: Table III. Speed-up of the parallel procedure; ours is `openmp`, the paper's its GPU.
      rows: scale
      where: {backend: openmp}
      values:
        - *boxes
        - &speedups {<<: *by_types, measure: speedup, published: speedup, decimals: 2}

    - table: Table III on a GPU. Speed-up of `cuda`.
      rows: scale
      where: {backend: cuda}
      <<: *speedups

    - plot: Figure 4. Mean time of a run over the seven sets.
      rows: scale
      x: items
      log: [x, y]
      x_label: boxes
      y_label: seconds
      measure: wall_s
      values:
        - {label: sequential, where: {backend: sequential}, published: sequential_s}
        - {label: openmp, where: {backend: openmp}}
        - {label: cuda, where: {backend: cuda}, published: parallel_s}
        - {label: tuned, where: {backend: tuned}}

    - plot: Figure 5. Speed-up of the parallel procedure, here and in the paper. The scales differ.
      rows: scale
      x: items
      log: [x, y]
      x_label: boxes
      y_label: speed-up over sequential
      values:
        - &ours {panel: "ours, over the seven sets", label: openmp, where: {backend: openmp}, measure: speedup, aggregate: geomean, errors: range}
        - {<<: *ours, label: cuda, where: {backend: cuda}}
        - {panel: "the paper's GPU", label: "{types} types", columns: types, published: speedup, where: {backend: openmp}}
      band: true

    - heading: The gain of algorithm
      text: >
        `tuned` gives the same packing on one core. It remembers which box shapes fit at each position, updates only
        the positions near a new box, and scans them with vector instructions. None of this gain is parallel, and the
        paper has nothing to compare it with.
      table: Speed-up of `tuned` over `sequential`, both on one core.
      rows: scale
      where: {backend: tuned}
      significant: 3
      values:
        - *boxes
        - &gains {label: "{types} types", columns: types, measure: speedup}

    - plot: Speed-up of `tuned` over `sequential`, both on one core.
      rows: scale
      x: items
      log: [x, y]
      x_label: boxes
      y_label: speed-up over sequential
      where: {backend: tuned}
      <<: *gains
