# The lightest ply book for the skins and spars of a deck. The ply is the deck's.
mesh: {file: wing-box.bdf}
design:
  model: plies
  passive: [{where: {set: PSHELL-4}}]
  bounds: {min: 1, max: 8}
  zones: 6
optimize: {minimize: mass}
constraints:
  buckling: {factor: 1.5}
  vibration: {frequency: 20}
  strain: {limit: 0.004}
