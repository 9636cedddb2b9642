# A block pushed along its axis. The lightest stiff design is a thin rod, unless it must not buckle.
mesh:
  box: {size: [2.5, 0.5, 0.5], cells: [48, 13, 13]}
supports:
  - {where: {box: [[0, 0, 0], [0, 0.5, 0.5]]}, fix: [x, y, z]}
loadCases:
  - name: axial
    loads:
      - {where: {box: [[2.5, 0.2, 0.2], [2.5, 0.3, 0.3]]}, force: [-1, 0, 0]}
design:
  model: vts
  material: {young: 1, poisson: 0.3}
  bounds: {min: 1.0e-3, max: 1}
optimize:
  minimize: volume
  complianceLimit: 100
constraints:
  buckling: {factor: 3.0e-4}
