# An invented building: a two-storey office of 18 by 12 m.
project: office
id: demo-office
author: architect
discipline: architecture
date: 2026-03-02
acts:
  - {act: create, entity: office, name: Mill Lane office, classes: [building], why: the brief is signed}
  - {act: require, entity: office, component: brief, values: {storeys: 2, length: 18 m, width: 12 m, ceiling: 2.7 m}}
  - act: elaborate
    entity: office
    parts: [{entity: structure, classes: [structural-system]}, {entity: enclosure, classes: [enclosure-system]}]
  - {act: create, entity: north-wall, classes: [bearing-wall, external-wall], in: [structure, enclosure]}
  - {act: require, entity: north-wall, component: thermal, values: {u_value: 0.18 W/m2K}}
---
project: office
id: demo-concept
author: engineer
discipline: structure
date: 2026-03-09
acts:
  - {act: create, entity: floor, name: First floor, classes: [floor-slab], in: structure}
  - {act: relate, entity: north-wall, relation: supports, to: floor}
  - {act: require, entity: floor, component: loading, values: {span: 6 m, live: 2.5 kPa}}
  - {act: propose, entity: floor, decision: system, alternative: flat-plate}
  - {act: propose, entity: floor, decision: system, alternative: timber}
  - {act: propose, entity: floor, decision: system, alternative: precast}
  - {act: reject, entity: floor, alternative: precast, why: the lane is too narrow for a crane}
  - {act: refine, entity: floor, alternative: flat-plate, component: plate, values: {depth: 200 mm, grade: C30/37}}
  - {act: evaluate, entity: floor, alternative: flat-plate, component: totals, values: {depth: 200 mm, weight: 4.8 kPa}}
  - {act: commit, entity: floor, alternative: flat-plate, why: the thinnest floor keeps the ceiling high}
  - {act: tag, name: concept}
---
project: office
id: demo-change
author: engineer
discipline: structure
date: 2026-04-14
acts:
  - act: require
    entity: structure
    component: ground
    values: {bearing: 75 kPa}
    why: the site survey found soft clay
  - {act: backtrack, entity: floor, decision: system, why: a concrete floor on this clay would need piles}
  - act: elaborate
    entity: floor
    alternative: timber
    parts: [{entity: joists, classes: [joist]}, {entity: deck, classes: [deck]}]
  - act: refine
    entity: joists
    component: section
    values: {width: 90 mm, depth: 360 mm, spacing: 600 mm, grade: GL24h}
    why: deep enough that footsteps are not felt across the room
  - {act: refine, entity: deck, component: board, values: {thickness: 22 mm}}
  - {act: evaluate, entity: floor, alternative: timber, component: totals, values: {depth: 382 mm, weight: 0.35 kPa}}
  - {act: commit, entity: floor, alternative: timber, date: 2026-04-16, why: light enough for strip footings}
