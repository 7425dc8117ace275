# Every kind of act, fact and value.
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
