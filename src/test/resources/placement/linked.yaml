mesh:
  file: linked.inp
optimize:
  volumeFraction: 0.3
