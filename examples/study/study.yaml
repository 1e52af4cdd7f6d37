name: study
description: A generator and two versions of a solver, up to the tables and plots of paper.tex

instances:
  generator: skewed
  command: [python3, generate.py, "{n}", "{skew}", "{number}", "{instance}"]
  skew: [1, 2]
  n: [20, 40, 80]
  number: 1..4
  guillotine: true
solvers:
  - solver: shelves
    version: [v1, v2]
    command: [python3, shelves.py, "{version}", "{instance}", "{packing}", "{improvements}", "{seed}"]
    label: "shelves {version}"
    latex_label: '\textsc{Shelves}$_{\mathrm{{version}}}$'
  - solver: auto
    budget: {evaluations: 200}
    latex_label: '\texttt{auto}'

claims:
  - {claim: The swaps of v2 give lower strips., of: {version: v2}, better_than: {version: v1}}

report:
  title: Shelves with swaps
  sections:
    - id: gaps
      table: Mean gap to the best height found, in per cent.
      rows: [skew, n]
      columns: label
      measure: 100 * gap_to_best
      decimals: 1
      best: min
    - id: growth
      plot: Gap to the area bound, by the number of pieces.
      rows: n
      columns: label
      panels: skew
      measure: 100 * gap
      errors: interval
      band: true
      x_label: pieces
      latex_x_label: pieces, $n$
      y_label: gap to the bound, %
    - id: versions
      compare: [pairs, difference, target, losses]
      target: 0.15
