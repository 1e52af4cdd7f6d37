name: handling
description: "What the preference `handling` gains on everyday loads, against `none`"

instances:
  generator: mixed-load
  carrier: [pallet, van, container]
  volume: 0.5
  number: 1..4
  profiles: {full: {number: 1..20, volume: [0.35, 0.5, 0.65]}}
solvers: {solver: auto, prefer: [none, handling], label: "{prefer}"}
budget: {seconds: 1}

claims:
  - {claim: Handling lowers the centre of gravity., measure: load_centre, best: min, of: {prefer: handling}, better_than: {prefer: none}}

report:
  title: Loads that a person would choose
  sections:
    - text: >
        One second on one thread. The search was tuned on instances numbered above 100. `height` and `centre` are the
        top of the load and its centre of gravity, over those of the same cargo poured in. The others are shares of
        the boxes. A pallet should be bonded; between walls, no box should be loose, or out of the loader's reach.
      table: Means over the instances.
      headline: true
      rows: [carrier, volume, prefer]
      decimals: 3
      values:
        - {label: containers, measure: bins, decimals: 2}
        - {label: height, measure: load_height, decimals: 2}
        - {label: centre, measure: load_centre, decimals: 2}
        - {label: crushed, measure: load_crushed}
        - {label: bonded, measure: load_bonded}
        - {label: loose, measure: load_loose}
        - {label: far, measure: load_far}
        - {label: seconds, measure: wall_s}
    - layouts: The first pallet.
      rows: prefer
      where: {carrier: pallet, number: 1, volume: 0.5}
