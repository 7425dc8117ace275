# Every kind of act, for the fuzzer to spoil.
- act: learn
  classes:
    room: {design: {finish: {floor: linoleum}}, constraints: [{holds: "= (design.size.height ?? 3) >= 2.4", else: too low}]}
    bay: {is: room, design: {size: {area: "= (function.loading.span ?? 1) ^ 2"}}}
  catalogues: {bars: {file: bars.csv}, paints: [{name: red, cover: 8 m2}]}
  evaluators:
    steel: {own: "= design.bar.length", combine: sum}
    roomy:
      aspects: {size: 2}
      whole: 0.25
      let: {area: "= floor_area(self)"}
      criteria: [{aspect: size, for: bedroom, holds: "= area / 12", else: "has {area}"}]
  views: {structure: {classes: [bay]}}
  protocols:
    doors:
      objects:
        - {name: hall, table: halls, class: hall, has: [{role: number, value: integer, unique: true}, {role: area, value: m2, positive: true}]}
        - {name: leaf, table: leaves, class: leaf, has: [{role: mark, value: text, unique: true}, {role: hall, object: hall}, {role: hand, value: text, optional: true, one_of: [left, right]}]}
  technologies:
    - {name: floor, for: bay}
    - {name: deck, parent: floor, within: {function.loading.span: [1 m, 3 m]}}
    - name: ribbed
      parent: floor
      when: [{holds: "= function.loading.span > 1", else: too short}]
      let: {depth: "= function.loading.span / 25"}
      pick: {bar: {from: bars, where: ["= bar.reach >= function.loading.span"], least: "= bar.reach"}}
      refine: {plate: {depth: "= depth", bar: "= bar.name"}}
      evaluate: {deflection: {midspan: "= depth / 10 as mm"}}
      elaborate: [{part: rib, count: 2, classes: [beam], refine: {bar: {length: "= function.loading.span"}}}]
- {act: create, entity: house, name: Dům, classes: [building], id: first, date: 2026-03-02, author: ben, discipline: structure}
- {act: elaborate, entity: house, parts: [{entity: east, classes: [bay]}, {entity: west, classes: [bay]}, slab, porch, post, storey]}
- {act: group, group: bays, kind: similar, entities: [east, west]}
- {act: require, group: bays, component: loading, values: {span: 4 m, live: 4 kPa}, help: from the brief}
- {act: propose, entity: east}
- {act: explore, entity: east, alternative: ribbed, complete: true, prefer: steel}
- {act: commit, entity: east, alternative: ribbed, why: light}
- {act: evaluate, entity: east, evaluator: steel}
- {act: reuse, entity: west, case: {entity: east}, depth: 2, why: alike}
- {act: require, group: bays, component: loading, values: {span: 6 m}, expect: 10}
- {act: revisit, entity: east}
- {act: propose, entity: slab, decision: floor, alternative: timber}
- {act: propose, entity: slab, decision: floor, alternative: steel}
- {act: reject, entity: slab, alternative: steel, why: too deep}
- {act: refine, entity: slab, alternative: timber, component: plate, values: {depth: 200 mm, twice: "= design.plate.depth * 2", k: {matrix: [[1, 0.5], [0, 1]]}}}
- {act: evaluate, entity: slab, alternative: timber, condition: service, component: deflection, values: {midspan: 11 mm}}
- {act: commit, entity: slab, alternative: timber, why: warm}
- {act: refine, entity: post, component: concrete, values: {grade: C30/37, fair: true, pours: [1 m3, 2 m3], code: {text: "=1"}}}
- {act: refine, entity: porch, component: concrete, share: post}
- {act: group, group: one-mix, kind: same, entities: [porch, east]}
- {act: relate, entity: post, relation: supports, to: [slab, porch]}
- {act: unrelate, entity: post, relation: supports, to: porch}
- {act: classify, entity: post, classes: [column]}
- {act: rename, entity: post, name: Corner post}
- {act: note, entity: post, text: check the footing}
- {act: attach, entity: post, file: bars.csv, name: bars}
- act: grid
  planes:
    A: {x: 0}
    B: {x: 6 m}
    C: {x: 15}
    S: {y: 0}
    N: {through: [0, 8, 0], normal: [0, 1, 0]}
    L0: {z: 0}
    L1: {z: 3.5}
    bow: {centre: [3, 4], radius: 2 m, segments: 6}
    edge: {chain: [[1, 1], [4, 2], [5, 7]]}
- {act: place, entity: storey, extent: {between: [A, C, S, N, L0, L1]}}
- {act: place, entity: post, extent: {at: [A, S], between: [L0, L1]}}
- {act: place, entity: slab, extent: {union: [{at: [L1], between: [A, B, S, N]}, {points: [[6, 0, 3.5], [9, 0, 3.5], [6, 4, 3.5]]}]}}
- {act: place, entity: porch, extent: {difference: [{of: storey}, {between: [A, B, S, N, L0, L1]}]}}
- {act: place, entity: east, extent: {of: storey, slice: {x: [0, 0.5]}}}
- {act: decompose, entity: storey, by: [B], into: zones, classes: [zone]}
- {act: compose, entity: wing, entities: [porch, east]}
- {act: label, select: {within: {at: [A]}, dimension: 1}, classes: [outer]}
- {act: view, view: services, select: {labels: zone}}
- {act: level, entity: ground, elevation: 0 m, height: 2.8 m, in: house}
- {act: wall, level: ground, from: [0, 0], via: [[9, 0], [9, 6], [0, 6]], to: [0, 0], thickness: 0.3 m}
- {act: wall, entity: partition, level: ground, from: [5, 0], to: [5, 6]}
- {act: space, level: ground, at: [1, 1], name: Bedroom, classes: [bedroom]}
- {act: opening, entity: front, level: ground, kind: door, at: [2, 0], width: 1 m, height: 2.1 m}
- {act: opening, level: ground, kind: window, at: [9, 3], sill: 0.9 m}
- {act: column, level: ground, at: [7, 3]}
- {act: level, entity: upper, elevation: 2.8 m, in: house}
- {act: trace, file: flat.json, level: upper, gap: 0.3 m}
- {act: stair, level: ground, at: [1, 1], to: upper, arrives: [1, 2]}
- {act: evaluate, entity: ground, evaluator: roomy}
- {act: tag, name: concept}
- {act: branch, name: wider}
- {act: move, entity: partition, by: [0.5, 0], branch: wider}
- {act: require, entity: slab, component: loading, values: {span: 9 m}, branch: wider}
- {act: require, entity: slab, component: loading, values: {span: 7 m}}
- {act: merge, from: wider, resolve: [{entity: slab, path: function.loading.span, take: theirs}], why: agreed}
- {act: refine, entity: porch, component: finish, values: {colour: red}, branch: wider}
- {act: pick, of: wider}
- {act: revert, of: 24, why: wrong}
- {act: layout, level: ground, alternative: closed}
- {act: layout, level: ground, alternative: open, from: closed}
- {act: backtrack, entity: slab, decision: floor, why: too lively}
- {act: remove, entity: west}
- {act: import, file: halls.csv, as: school, protocol: doors, why: from the client}
- {act: import, file: shed.ifc, why: next door, discipline: survey}
- {act: import, file: shed-again.ifc, why: exported again, discipline: survey, no_match: true, revision: P02, status: S2}
- {act: identify, entity: 0Shed00000000000000000, as: 0Rebuilt00000000000000}
- {act: align, source: services, offset: [1, 2 m, 0], turn: 30 deg}
- {act: branch, name: back}
- {act: backtrack, to: concept, why: as it was, branch: back}
