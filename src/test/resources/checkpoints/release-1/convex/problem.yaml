# Written by FMO Solver: the problem with every default filled in.
format: 1
name: michell-2d
mesh:
  box:
    size: [2, 1]
    cells: [6, 3]
supports:
  - {where: {box: [[0, 0], [0, 1]]}, fix: [x, y]}
loadCases:
  - name: tip
    weight: 1
    scale: 1
    loads:
      - {where: {box: [[2, 0.48], [2, 0.52]]}, force: [0, -1]}
design:
  model: fmo
  bounds:
    min: 1.0e-4
    max: 1
    "on": trace
optimize:
  minimize: compliance
  volumeFraction: 0.3333333333333333
  combine: weighted
solver:
  tolerance: 1.0e-4
  maxIterations: 4
  linear: auto
  method: auto
  formulation: sand
  direction: nt
  barrier: mehrotra
