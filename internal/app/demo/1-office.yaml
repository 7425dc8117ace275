# An invented building: a two-storey office of 18 by 12 m, which shrinks to 18 by 11.
project: office
id: demo-brief
author: architect
discipline: architecture
date: 2026-03-02
acts:
  - {act: learn, library: all}
  - {act: create, entity: office, name: Mill Lane office, classes: [building], why: the brief is signed}
  - act: grid
    planes:
      A: {x: 0 m}
      B: {x: 6 m}
      C: {x: 12 m}
      D: {x: 18 m}
      N1: {y: 0 m}
      N2: {y: 12 m}
      L0: {z: 0 m}
      L1: {z: 3.5 m}
      L2: {z: 7 m}
  - {act: place, entity: office, extent: {between: [A, D, N1, N2, L0, L2]}}
  - {act: require, entity: office, component: brief, values: {storeys: 2, live: 2.5 kPa}}
  - {act: elaborate, entity: office, technology: whole-building, why: each discipline gets a system of its own}
  - {act: commit, entity: office.enclosure, alternative: enclosure, prefer: carbon, discipline: enclosure, why: the least carbon that meets the U-values}
  - {act: decompose, entity: office, by: [L1, B], into: rooms, classes: [room], why: a small and a large room on each storey}
  - {act: label, entities: [rooms-1], name: Lobby}
  - {act: label, entities: [rooms-2], name: Workshop}
  - {act: label, entities: [rooms-3], name: Archive}
  - {act: label, entities: [rooms-4], name: Studio}
  - {act: decompose, entity: office, by: [C], into: zones, classes: [hvac-zone], author: services-engineer, discipline: services, why: the east end gets the morning sun}
---
project: office
id: demo-concept
author: engineer
discipline: structure
date: 2026-03-09
acts:
  - {act: explore, entity: office.structure, alternative: timber-frame, prefer: carbon}
  - {act: explore, entity: office.structure, alternative: steel-frame, prefer: carbon}
  - {act: explore, entity: office.structure, alternative: concrete-frame, prefer: carbon}
  - {act: reject, entity: office.structure, alternative: bearing-walls, why: the client wants open floors}
  - {act: tag, name: options}
  - {act: require, entity: office.structure, component: load_combination, values: {service: dead + live}}
  - {act: evaluate, entity: office.structure, alternative: timber-frame, evaluator: space-frame}
  - {act: evaluate, entity: office.structure, alternative: steel-frame, evaluator: space-frame}
  - act: commit
    entity: office.structure
    alternative: timber-frame
    rests_on: [evaluation.service.space-frame.deflection]
    date: 2026-03-12
    why: its girders deflect half as much as the steel ones, and it has the least carbon
  - {act: tag, name: concept, date: 2026-03-12}
---
project: office
id: demo-change
acts:
  - act: require
    entity: office
    component: brief
    values: {live: 4 kPa}
    author: architect
    discipline: architecture
    date: 2026-04-14
    why: the client wants to keep the archive upstairs
  - {act: tag, name: archive, author: architect, discipline: architecture, date: 2026-04-14}
  - {act: revisit, entity: office, prefer: carbon, author: engineer, discipline: structure, date: 2026-04-16, why: sized again for the archive}
  - {act: evaluate, entity: office.structure, alternative: timber-frame, evaluator: space-frame, author: engineer, discipline: structure, date: 2026-04-16}
  - {act: revisit, entity: office.structure, author: engineer, discipline: structure, date: 2026-04-16, why: it is still stiff enough}
---
project: office
id: demo-grid
author: architect
discipline: architecture
date: 2026-05-05
acts:
  - {act: tag, name: surveyed}
  - {act: grid, planes: {N2: {y: 11 m}}, why: the survey puts the north boundary a metre nearer}
  - {act: tag, name: narrowed}
  - {act: revisit, entity: office, prefer: carbon, author: engineer, discipline: structure, date: 2026-05-07, why: sized again for the shorter span}
  - {act: evaluate, entity: office.structure, alternative: timber-frame, evaluator: space-frame, author: engineer, discipline: structure, date: 2026-05-07}
  - {act: revisit, entity: office.structure, author: engineer, discipline: structure, date: 2026-05-07, why: it is still stiff enough}
---
project: office
id: demo-branches
author: architect
discipline: architecture
date: 2026-06-01
acts:
  - {act: branch, name: ventilation, author: services-engineer, discipline: services}
  - {act: require, entity: zones-2, component: air, values: {changes: 6}, branch: ventilation, author: services-engineer, discipline: services, why: the east end overheats by noon}
  - {act: branch, name: third-storey}
  - {act: grid, planes: {L2: {z: 10.5 m}}, branch: third-storey, why: the client asks what a third storey would take}
  - {act: require, entity: office, component: brief, values: {storeys: 3}, branch: third-storey, why: three storeys of 3.5 m}
  - {act: require, entity: Studio, component: use, values: {people: 48}, branch: third-storey, why: the studio takes the new floor too}
  - {act: revisit, entity: office, prefer: carbon, branch: third-storey, author: engineer, discipline: structure, date: 2026-06-03, why: sized for three storeys}
  - {act: require, entity: Studio, component: use, values: {people: 24}, date: 2026-06-08, why: two teams of twelve}
  - {act: merge, from: ventilation, date: 2026-06-08, why: agreed at the design review}
