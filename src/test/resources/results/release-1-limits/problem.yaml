# Written by FMO Solver: the problem with every default filled in.
format: 1
name: lim
mesh:
  box:
    size: [2, 1]
    cells: [4, 2]
supports:
  - {where: {box: [[0, 0], [0, 1]]}, fix: all}
loadCases:
  - name: tip
    weight: 1
    scale: 1
    loads:
      - {where: {box: [[2, 0], [2, 1]]}, force: [-0.01, -0.002]}
design:
  model: vts
  material:
    young: 1
    poisson: 0.3
  bounds:
    min: 0.05
    max: 1
optimize:
  minimize: compliance
  volumeFraction: 0.5
  combine: weighted
constraints:
  stress:
    measure: von-mises
    at: element
    limit: 0.026
  buckling:
    factor: 1.8
solver:
  tolerance: 1.0e-4
  maxIterations: 3000
  linear: auto
  method: auto
  formulation: sand
  direction: nt
  barrier: mehrotra
  inner: newton
