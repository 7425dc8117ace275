# A second invented project, which needs one floor.
project: clinic
id: demo-clinic
author: engineer
discipline: structure
date: 2026-09-07
acts:
  - {act: learn, library: structure}
  - {act: create, entity: ward, name: Ward floor, classes: [floor-slab]}
  - {act: require, entity: ward, component: loading, values: {span: 5.4 m, width: 7.2 m, live: 3 kPa}}
  - {act: reuse, entity: ward, case: {project: office, entity: office.structure.floor-1.bay-1}, why: the Mill Lane floor went up in a week}
