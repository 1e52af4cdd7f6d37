name: gsa
description: A short timing of gsa's back ends, for a GPU that is lent for minutes
instances:
  - {generator: nice, n: [25, 100]}
solvers:
  - {solver: gsa, backend: [sequential, openmp, cuda], side: [32, 96], iterations: 100, rounds: 1, label: "{backend} {side}"}
timing: {repeats: 3, baseline: {backend: sequential}}
