# The sheet of sheet-von-mises.yaml under Cheng and Guo's relaxation, which lets its web vanish and leaves a truss.
mesh:
  box: {size: [2, 1], cells: [128, 64]}
supports:
  - {where: {box: [[0, 0], [0, 1]]}, fix: [x, y]}
loadCases:
  - name: tip
    loads:
      - {where: {box: [[2, 0.375], [2, 0.625]]}, force: [0, -5]}
design:
  model: vts
  material: {young: 70000, poisson: 0.3}
  bounds: {min: 1.0e-5, max: 10}
optimize:
  minimize: volume
constraints:
  stress: {measure: von-mises, at: gauss-points, limit: 100, relaxation: 0.01}
solver:
  tolerance: 0.05
