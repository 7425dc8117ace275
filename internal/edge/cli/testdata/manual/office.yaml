project: office
discipline: structure
acts:
  - {act: learn, library: structure}
  - {act: create, entity: office, classes: [building]}
  - {act: grid, planes: {A: {x: 0 m}, B: {x: 6 m}, N1: {y: 0 m}, N2: {y: 5 m}, L0: {z: 0 m}, L1: {z: 3 m}}}
  - {act: place, entity: office, extent: {between: [A, B, N1, N2, L0, L1]}}
  - {act: require, entity: office, component: brief, values: {storeys: 1}}
  - {act: elaborate, entity: office, technology: whole-building}
  - {act: explore, entity: office.structure, alternative: steel-frame, complete: true}
  - {act: tag, name: concept}
