# Two invented houses, to be marked against korean-prototypes.yaml.
- {act: learn, library: housing}

# Its rooms are reached across the yard.
- {act: level, entity: court, name: Court house, height: 2.7 m}
- {act: wall, entity: court.outer, level: court, from: [0, 0], via: [[12, 0], [12, 9], [0, 9]], to: [0, 0], classes: [cavity-wall]}
- {act: wall, entity: court.yard-north, level: court, from: [4, 6], to: [8, 6], virtual: true}
- {act: wall, entity: court.west-wing, level: court, from: [4, 0], to: [4, 9], classes: [block-partition]}
- {act: wall, entity: court.east-wing, level: court, from: [8, 0], to: [8, 9], classes: [block-partition]}
- {act: wall, entity: court.anbang-south, level: court, from: [0, 5], to: [4, 5], classes: [block-partition]}
- {act: wall, entity: court.bedroom-south, level: court, from: [8, 5], to: [12, 5], classes: [block-partition]}
- {act: wall, entity: court.yard-south, level: court, from: [4, 1.5], to: [8, 1.5], classes: [block-partition]}
- {act: wall, entity: court.bath-north, level: court, from: [0, 7.5], to: [4, 7.5], classes: [block-partition]}
- {act: space, level: court, at: [6, 4], name: Yard, classes: [courtyard]}
- {act: space, level: court, at: [6, 8], name: Hall, classes: [daecheong]}
- {act: space, level: court, at: [2, 6], name: Anbang, classes: [anbang]}
- {act: space, level: court, at: [2, 8], name: Bathroom, classes: [bathroom]}
- {act: space, level: court, at: [10, 7], name: Bedroom, classes: [bedroom]}
- {act: space, level: court, at: [2, 2], name: Kitchen, classes: [kitchen]}
- {act: space, level: court, at: [10, 2], name: Study, classes: [sarangbang]}
- {act: space, level: court, at: [6, 1], name: Gate, classes: [daemun]}
- {act: opening, entity: court.gate-door, level: court, kind: door, at: [6, 0], width: 0.8 m}
- {act: opening, entity: court.yard-door, level: court, kind: door, at: [6, 1.5], width: 0.8 m}
- {act: opening, entity: court.anbang-door, level: court, kind: door, at: [4, 6.75], width: 0.8 m}
- {act: opening, entity: court.bath-door, level: court, kind: door, at: [4, 8.25], width: 0.8 m}
- {act: opening, entity: court.bedroom-door, level: court, kind: door, at: [8, 7.5], width: 0.8 m}
- {act: opening, entity: court.kitchen-door, level: court, kind: door, at: [4, 3], width: 0.8 m}
- {act: opening, entity: court.study-door, level: court, kind: door, at: [8, 3], width: 0.8 m}

# Its rooms are in a row, with the anbang at the street and the yard at the far end.
- {act: level, entity: row, name: Row house, height: 2.7 m}
- {act: wall, entity: row.outer, level: row, from: [0, 0], via: [[18, 0], [18, 5], [0, 5]], to: [0, 0], classes: [cavity-wall]}
- {act: wall, entity: row.cross-1, level: row, from: [2, 0], to: [2, 5], classes: [block-partition]}
- {act: wall, entity: row.cross-2, level: row, from: [5, 0], to: [5, 5], classes: [block-partition]}
- {act: wall, entity: row.cross-3, level: row, from: [8, 0], to: [8, 5], classes: [block-partition]}
- {act: wall, entity: row.cross-4, level: row, from: [11, 0], to: [11, 5], classes: [block-partition]}
- {act: wall, entity: row.cross-5, level: row, from: [14, 0], to: [14, 5], classes: [block-partition]}
- {act: space, level: row, at: [1, 2], name: Gate, classes: [daemun]}
- {act: space, level: row, at: [3, 2], name: Anbang, classes: [anbang]}
- {act: space, level: row, at: [6, 2], name: Kitchen, classes: [kitchen]}
- {act: space, level: row, at: [9, 2], name: Hall, classes: [daecheong]}
- {act: space, level: row, at: [12, 2], name: Study, classes: [sarangbang]}
- {act: space, level: row, at: [16, 2], name: Yard, classes: [courtyard]}
- {act: opening, entity: row.gate-door, level: row, kind: door, at: [0, 2.5], width: 0.8 m}
- {act: opening, entity: row.anbang-door, level: row, kind: door, at: [2, 2.5], width: 0.8 m}
- {act: opening, entity: row.kitchen-door, level: row, kind: door, at: [5, 2.5], width: 0.8 m}
- {act: opening, entity: row.hall-door, level: row, kind: door, at: [8, 2.5], width: 0.8 m}
- {act: opening, entity: row.study-door, level: row, kind: door, at: [11, 2.5], width: 0.8 m}
- {act: opening, entity: row.yard-door, level: row, kind: door, at: [14, 2.5], width: 0.8 m}
