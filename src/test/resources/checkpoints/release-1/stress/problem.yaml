# Written by FMO Solver: the problem with every default filled in.
format: 1
name: stress-l-shape
mesh:
  box:
    size: [1, 1]
    cells: [6, 6]
  remove:
    - {box: [[0.5, 0.5], [1, 1]]}
supports:
  - {where: {box: [[0, 1], [0.5, 1]]}, fix: [x, y]}
loadCases:
  - name: tip
    weight: 1
    scale: 1
    loads:
      - {where: {box: [[1, 0.2], [1, 0.3]]}, force: [0, -1]}
design:
  model: fmo
  bounds:
    min: 1.0e-5
    max: 1
    "on": trace
optimize:
  minimize: compliance
  volumeFraction: 0.4
  combine: weighted
constraints:
  stress:
    measure: norm
    at: element
    relative: 0.7
solver:
  tolerance: 1.0e-4
  maxIterations: 16
  linear: auto
  method: auto
  formulation: sand
  direction: nt
  barrier: mehrotra
