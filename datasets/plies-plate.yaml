# A carbon plate under pressure, hinged on its edges. N, mm and tonnes.
mesh:
  plate: {size: [600, 400], cells: [30, 20]}
supports:
  - {where: {set: edges}, fix: [x, y, z]}
loadCases:
  - name: pressure
    loads: [{where: {set: surface}, pressure: 0.01}]
design:
  model: plies
  ply: {e1: 135000, e2: 10000, g12: 5000, poisson: 0.3, thickness: 0.125, density: 1.6e-9}
  bounds: {min: 2, max: 6}
  zones: 4
optimize:
  volumeFraction: 0.7
