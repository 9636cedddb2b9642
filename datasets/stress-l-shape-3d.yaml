# The lightest solid L-shape of 12,138 elements whose peak squared von Mises stress is halved.
# After Kocvara and Stingl (2012), example 3.
mesh:
  box: {size: [1, 1, 0.4], cells: [34, 34, 14]}
  remove:
    - {box: [[0.5, 0.5, 0], [1, 1, 0.4]]}
supports:
  - {where: {box: [[0, 1, 0], [0.5, 1, 0.4]]}, fix: [x, y, z]}
loadCases:
  - name: tip
    loads:
      - {where: {box: [[1, 0.1, 0], [1, 0.4, 0.4]]}, force: [0, -1, 0]}
design:
  model: fmo
  bounds: {min: 1.0e-4, max: 1}
optimize:
  minimize: volume
  complianceLimit: 230
constraints:
  stress: {measure: von-mises, relative: 0.5}
