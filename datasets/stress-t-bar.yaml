# A T-bar of 39,936 elements, clamped at its foot. Each arm is pressed down and pushed sideways.
# Its peak squared von Mises stress is cut to a third. After Kocvara and Stingl (2012), example 4.
mesh:
  box: {size: [4, 3, 1.5], cells: [64, 48, 24]}
  remove:
    - {box: [[0, 0, 0], [1.375, 2, 1.5]]}
    - {box: [[2.625, 0, 0], [4, 2, 1.5]]}
supports:
  - {where: {box: [[1.375, 0, 0], [2.625, 0, 1.5]]}, fix: [x, y, z]}
loadCases:
  - name: left-down
    loads:
      - {where: {box: [[0, 2.25, 0.25], [0, 2.75, 1.25]]}, force: [0, -1, 0]}
  - name: right-down
    loads:
      - {where: {box: [[4, 2.25, 0.25], [4, 2.75, 1.25]]}, force: [0, -1, 0]}
  - name: left-aside
    loads:
      - {where: {box: [[0, 2.25, 0.25], [0, 2.75, 1.25]]}, force: [0, 0, 0.4]}
  - name: right-aside
    loads:
      - {where: {box: [[4, 2.25, 0.25], [4, 2.75, 1.25]]}, force: [0, 0, 0.4]}
design:
  model: fmo
  bounds: {min: 1.0e-4, max: 1}
optimize:
  volumeFraction: 0.3
constraints:
  stress: {measure: von-mises, relative: 0.333}
solver:
  tolerance: 1.0e-3
