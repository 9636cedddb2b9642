# A carbon tube of 20,000 elements under six load cases at its free end. N, mm and tonnes.
mesh:
  cylinder: {radius: 500, length: 4000, cells: [160, 125]}
supports:
  - {where: {set: left}, fix: all}
loadCases:
  - {name: pull, loads: [{where: {set: right}, force: [1000000, 0, 0]}]}
  - {name: side, loads: [{where: {set: right}, force: [0, 60000, 0]}]}
  - {name: down, loads: [{where: {set: right}, force: [0, 0, -100000]}]}
  - {name: top, loads: [{where: {box: [[4000, -250, 0], [4000, 250, 500]]}, force: [0, 30000, 0]}]}
  - {name: keel, loads: [{where: {box: [[4000, -250, -500], [4000, 250, 0]]}, force: [100000, 0, 0]}]}
  - {name: pressure, loads: [{where: {set: surface}, pressure: -0.3}]}
design:
  model: plies
  ply: {e1: 135000, e2: 10000, g12: 5000, poisson: 0.3, thickness: 0.125, density: 1.6e-9}
  bounds: {min: 1, max: 10}
  zones: 12
optimize:
  volumeFraction: 0.4
