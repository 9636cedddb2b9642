# Written by FMO Solver: the problem with every default filled in.
format: 1
name: wedges
mesh:
  file: input-copies/wedges.inp
loadCases:
  - {name: Step-1, weight: 1, scale: 1}
design:
  model: fmo
  bounds:
    min: 0.06346153846153847
    max: 6346.153846153847
    "on": trace
optimize:
  minimize: compliance
  volumeFraction: 0.4
  combine: weighted
solver:
  tolerance: 1.0e-4
  maxIterations: 100
  linear: auto
  method: auto
  formulation: sand
  direction: nt
  barrier: mehrotra
