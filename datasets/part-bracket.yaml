# An aluminium wall bracket as a part, in N, mm, MPa and tonnes. Four bolts hold it, and a pin loads it in three ways.
# bracket.stl is the room that it may use: the body of bracket.geo, with its holes.
mesh:
  voxels: {file: bracket.stl, size: 2.5}
supports:
  - {where: {cylinder: {from: [0, -29, -32], to: [10, -29, -32], radius: 4}}, fix: all}
  - {where: {cylinder: {from: [0, 29, -32], to: [10, 29, -32], radius: 4}}, fix: all}
  - {where: {cylinder: {from: [0, -29, 32], to: [10, -29, 32], radius: 4}}, fix: all}
  - {where: {cylinder: {from: [0, 29, 32], to: [10, 29, 32], radius: 4}}, fix: all}
loadCases:
  - name: down
    loads:
      - {where: {cylinder: {from: [110, -15, 15], to: [110, 15, 15], radius: 8}}, force: [0, 0, -5000]}
  - name: pull
    loads:
      - {where: {cylinder: {from: [110, -15, 15], to: [110, 15, 15], radius: 8}}, force: [7000, 0, 3000]}
  - name: side
    loads:
      - {where: {cylinder: {from: [110, -15, 15], to: [110, 15, 15], radius: 8}}, force: [0, 1500, 0]}
design:
  model: part
  material: {young: 70000, poisson: 0.33, density: 2.7e-9}
  passive:
    - where: {cylinder: {from: [110, -15, 15], to: [110, 15, 15], radius: 13}}
    - where: {cylinder: {from: [0, -29, -32], to: [10, -29, -32], radius: 8}}
    - where: {cylinder: {from: [0, 29, -32], to: [10, 29, -32], radius: 8}}
    - where: {cylinder: {from: [0, -29, 32], to: [10, -29, 32], radius: 8}}
    - where: {cylinder: {from: [0, 29, 32], to: [10, 29, 32], radius: 8}}
manufacturing:
  minMember: 10
  symmetry:
    - normal: [0, 1, 0]
optimize:
  minimize: compliance
  volumeFraction: 0.3
