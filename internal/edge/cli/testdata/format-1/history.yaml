# Every kind of act, fact and value in format 1.
project: pinned
id: pinned
author: ana
discipline: structure
date: 2026-03-02T09:30:00+01:00
acts:
  - {act: create, entity: house, name: Dům, classes: [building]}
  - {act: elaborate, entity: house, parts: [{entity: slab, classes: [floor-slab]}, wall, porch]}
  - {act: require, entity: slab, component: loading, values: {span: 20 ft, live: 4 kPa}, help: from the brief}
  - {act: propose, entity: slab, decision: floor, alternative: flat-plate}
  - {act: propose, entity: slab, decision: floor, alternative: timber}
  - {act: propose, entity: slab, decision: floor, alternative: steel}
  - {act: propose, entity: slab, under: timber, decision: finish, alternative: oiled}
  - {act: explore, entity: slab, alternative: timber}
  - {act: reject, entity: slab, alternative: steel, why: too deep}
  - {act: refine, entity: slab, alternative: flat-plate, component: plate, values: {depth: 200 mm}}
  - {act: evaluate, entity: slab, alternative: flat-plate, condition: service, component: deflection, values: {midspan: 11 mm}}
  - {act: commit, entity: slab, alternative: oiled, why: warm}
  - {act: backtrack, entity: slab, decision: floor, why: too lively}
  - {act: commit, entity: slab, alternative: flat-plate, why: a flat soffit}
  - {act: refine, entity: wall, component: concrete, values: {grade: C30/37, fair: true, k: [[1, 0.5], [0, 1]], pours: [1 m3, 2 m3]}}
  - {act: refine, entity: slab, component: concrete, share: wall}
  - {act: relate, entity: wall, relation: supports, to: [slab, porch]}
  - {act: unrelate, entity: wall, relation: supports, to: porch}
  - {act: classify, entity: wall, classes: [bearing-wall]}
  - {act: rename, entity: wall, name: North wall}
  - {act: note, entity: wall, text: check the footing}
  - {act: attach, entity: wall, file: shed.ifc, name: survey, media_type: text/plain}
  - {act: tag, name: concept}
  - {act: remove, entity: porch}
  - {act: backtrack, to: concept, why: the porch stays}
  - {act: branch, name: longer}
  - {act: require, branch: longer, entity: slab, component: loading, values: {span: 9 m}}
  - {act: import, file: shed.ifc, why: the shed next door, discipline: survey}
  - act: learn
    classes: {bay: {design: {size: {area: "= function.loading.span ^ 2"}}}}
    catalogues: {bars: [{name: small, reach: 5 m}, {name: large, reach: 8 m}]}
    evaluators: {steel: {own: "= design.bar.length"}}
    views: {structure: {classes: [bay]}}
    technologies:
      - {name: floor, for: bay}
      - {name: deck, parent: floor, within: {function.loading.span: [1 m, 3 m]}}
      - name: ribbed
        parent: floor
        pick: {bar: {from: bars, where: ["= bar.reach >= function.loading.span"]}}
        refine: {plate: {depth: "= function.loading.span / 25", bar: "= bar.name"}}
        elaborate: [{part: rib, count: 2, refine: {bar: {length: "= function.loading.span"}}}]
  - {act: create, entity: east, classes: [bay]}
  - {act: create, entity: west, classes: [bay]}
  - {act: group, group: bays, kind: similar, entities: [east, west]}
  - {act: require, group: bays, component: loading, values: {span: 4 m}}
  - {act: commit, entity: east, alternative: ribbed, why: light}
  - {act: evaluate, entity: east, evaluator: steel}
  - {act: reuse, entity: west, case: {entity: east}, why: alike}
  - {act: require, group: bays, component: loading, values: {span: 6 m}}
  - {act: revisit, entity: east}
  # Shapes.
  - {act: grid, planes: {A: {x: 0 m}, M: {x: 2 m}, B: {x: 6 m}, N1: {y: 20 m}, N2: {y: 28 m}, L0: {z: 0 m}, L1: {z: 3.5 m}}}
  - {act: create, entity: hall}
  - {act: place, entity: hall, extent: {between: [A, B, N1, N2, L0, L1]}}
  - {act: decompose, entity: hall, by: [M], into: zones, classes: [zone]}
  - {act: label, select: {beneath: zones, point: [1, 21, 1]}, name: Aisle}
  - {act: compose, entity: wing, entities: [zones-1, hall]}
  - {act: view, view: services, select: {labels: zone}}
  - {act: grid, planes: {B: {x: 7 m}}}
  # Plans.
  - {act: level, entity: ground, elevation: 0 m, height: 3 m}
  - {act: wall, entity: outer, from: [0, 0], via: [[9, 0], [9, 6], [0, 6]], to: [0, 0]}
  - {act: wall, entity: partition, from: [4, 0], to: [4, 6]}
  - {act: space, at: [1, 1], name: Kitchen}
  - {act: space, at: [8, 1], name: Living}
  - {act: opening, entity: door, kind: door, at: [4, 3], width: 0.9 m}
  - {act: column, entity: post, at: [7, 3]}
  - {act: move, entity: partition, by: [-0.5, 0]}
  - {act: level, entity: loft, elevation: 3 m}
  - {act: trace, file: loft.json, level: loft}
  - {act: stair, entity: ladder, level: ground, at: [1, 1], to: loft}
  - {act: layout, level: ground, alternative: cellular}
  # Frames: a cantilever of 4 m, with EI = 2e7 and 3 kN at its tip.
  - {act: import, file: beam, as: frame, why: from the engineer}
  - {act: evaluate, entity: frame, evaluator: space-frame}
  # A second revision of the shed, stored as its difference from the first: a wall with a mesh. Then new ids.
  - {act: import, file: shed-2.ifc, why: furnished, discipline: survey}
  - {act: import, file: shed-3.ifc, why: exported again, discipline: survey, date: 2026-03-09T17:00:00-05:00}
  - {act: identify, entity: 0StoolA000000000000000, as: 1StoolB000000000000000}
  # Branches.
  - {act: note, branch: longer, entity: slab, text: the span may grow}
  - {act: merge, from: longer, why: agreed}
  - {act: rename, branch: longer, entity: porch, name: Veranda}
  - {act: pick, of: longer}
  - {act: rename, entity: house, name: Villa}
  - {act: revert, of: main}
