# Written by FMO Solver: the problem with every default filled in.
format: 1
name: sheet-von-mises
mesh:
  box:
    size: [2, 1]
    cells: [6, 4]
supports:
  - {where: {box: [[0, 0], [0, 1]]}, fix: [x, y]}
loadCases:
  - name: tip
    weight: 1
    scale: 1
    loads:
      - {where: {box: [[2, 0.375], [2, 0.625]]}, force: [0, -5]}
design:
  model: vts
  material:
    young: 70000
    poisson: 0.3
  bounds:
    min: 0.01
    max: 10
optimize:
  minimize: volume
  combine: weighted
constraints:
  stress:
    measure: von-mises
    at: gauss-points
    limit: 100
solver:
  tolerance: 0.001
  maxIterations: 10
  linear: auto
  method: sequential-convex
  formulation: sand
  direction: nt
  barrier: mehrotra
  stressTreatment: penalty
