# An invented building: a two-storey office of 18 by 12 m.
project: office
id: demo-brief
author: architect
discipline: architecture
date: 2026-03-02
acts:
  - {act: learn, library: all}
  - {act: create, entity: office, name: Mill Lane office, classes: [building], why: the brief is signed}
  - {act: require, entity: office, component: brief, values: {storeys: 2, length: 18 m, width: 12 m, live: 2.5 kPa}}
  - {act: elaborate, entity: office, technology: whole-building}
  - {act: commit, entity: office.enclosure, alternative: enclosure, prefer: carbon, discipline: enclosure, why: the least carbon that meets the U-values}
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
  - {act: commit, entity: office.structure, alternative: timber-frame, date: 2026-03-12, why: "the least carbon, and light enough for strip footings"}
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
