name: many-sizes
description: "`auto` on up to 100,000 items of different sizes"

solvers: {solver: auto, threads: [1, 2]}
budget: {seconds: 1}

parts:
  - name: bins, support 0.8
    instances: {generator: mpv, class: 8, n: [1000, 100000], container: 400x240x240, rotation: any, support: 0.8}
  - name: one container
    instances:
      - {generator: mpv, class: 8, n: 1000, problem: container-loading, container: 700x400x400, rotation: any}
      - {generator: mpv, class: 8, n: 100000, problem: container-loading, container: 3000x2000x2000, rotation: any}
  - name: guillotine sheets
    instances: {generator: nice, n: [1000, 100000], problem: bin-packing, container: 12x9}

report:
  title: Very many different sizes
  sections:
    - table: Fill in per cent, in 1 s.
      rows: [part, items]
      columns: threads
      label: threads={threads}
      measure: 100 * fill
      decimals: 1
