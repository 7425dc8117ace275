project: pinned
author: ana
date: 2026-12-01
acts:
  - {act: import, file: ../misread/ifc/wall.ifc, source: architecture, why: first}
  - {act: import, file: ../misread/ifc/map-duct.ifc, source: services, why: first}
  - {act: align, source: services, offset: [1, 99, 0], turn: 90 deg}
  - {act: evaluate, entity: Duct, component: price, values: {amount: 300}, computed: true, discipline: cost}
  - {act: create, entity: b1}
  - {act: create, entity: b2}
  - {act: group, group: beams, kind: identical, entities: [b1, b2]}
  - {act: group, group: one-mix, kind: same, entities: [b1]}
  - {act: import, file: ../misread/ifc/wall.ifc, source: architecture, revision: P02, status: S2}
