# Written by FMO Solver: the problem with every default filled in.
format: 1
name: column-buckling
mesh:
  box:
    size: [2, 1]
    cells: [6, 3]
supports:
  - {where: {box: [[0, 0], [0, 1]]}, fix: [x, y]}
loadCases:
  - name: axial
    weight: 1
    scale: 1
    loads:
      - {where: {box: [[2, 0.45], [2, 0.55]]}, force: [-1, 0]}
design:
  model: vts
  material:
    young: 1
    poisson: 0
  bounds:
    min: 0.001
    max: 1
optimize:
  minimize: volume
  complianceLimit: 20
  combine: weighted
constraints:
  buckling:
    factor: 0.02
solver:
  tolerance: 1.0e-4
  maxIterations: 14
  linear: auto
  method: auto
  formulation: sand
  direction: nt
  barrier: mehrotra
  inner: newton
