# Types for the rooms, walls, openings and surfaces of dwellings. For early design only.
classes:
  dining-room: {is: room, behaviour: where meals are eaten}
  bathroom: {is: washroom, behaviour: a washroom with a bath or a shower}
  entrance: {is: lobby, behaviour: lies between the front door and the rooms}
  storage: {is: store-room}
  outdoor-space: {is: space, behaviour: "is open to the air, so that windows on it give daylight"}
  balcony: {is: outdoor-space}
  courtyard: {is: outdoor-space, behaviour: is enclosed by the house and its walls}

  madang: {is: courtyard, behaviour: "the yard of a Korean house, from which its rooms are reached"}
  daecheong: {is: living-room, behaviour: "the hall with a wooden floor, open to the yard"}
  anbang: {is: bedroom, behaviour: "the inner room, and the most private"}
  geonneonbang: {is: bedroom, behaviour: the room across the hall from the anbang}
  sarangbang: {is: room, behaviour: "the study near the gate, where guests are received"}
  bueok: {is: kitchen, behaviour: "the kitchen, whose fire heats the floor of the anbang"}
  daemun: {is: entrance, behaviour: the gatehouse}
  toenmaru: {is: circulation, behaviour: a narrow veranda before the rooms}

  stud-partition: {is: partition, source: our own typical figures, design: {wall: {thickness: 100 mm}}}
  block-partition: {is: partition, source: our own typical figures, design: {wall: {thickness: 125 mm}}}
  party-wall: {is: wall, behaviour: parts two dwellings, source: our own typical figures, design: {wall: {thickness: 250 mm}}}
  cavity-wall: {is: wall, behaviour: two leaves with insulation between, source: our own typical figures, design: {wall: {thickness: 350 mm}}}
  earth-wall: {is: wall, behaviour: clay on a lattice between posts, source: our own typical figures, design: {wall: {thickness: 150 mm}}}

  passage: {is: opening, behaviour: a doorway with no leaf}
  balcony-door: {is: opening, behaviour: "gives daylight, and is no way through the plan"}
  entrance-door: {is: door, source: our own typical figures, design: {leaf: {material: timber, thickness: 60 mm}}}
  room-door: {is: door, source: our own typical figures, design: {leaf: {material: timber, thickness: 40 mm}}}
  lattice-door: {is: door, behaviour: paper on a wooden lattice, source: our own typical figures, design: {leaf: {material: timber, thickness: 30 mm}}}
  double-glazed-window: {is: window, source: our own typical figures, design: {glazing: {panes: 2, u_value: 1.4 W/m2K}}}
  triple-glazed-window: {is: window, source: our own typical figures, design: {glazing: {panes: 3, u_value: 0.8 W/m2K}}}

  finish: {behaviour: what covers one side of a wall}
  painted-plaster: {is: finish, design: {finish: {material: plaster, washable: false}}}
  ceramic-tile: {is: finish, design: {finish: {material: ceramic, washable: true}}}
  timber-boarding: {is: finish, design: {finish: {material: timber, washable: false}}}
  hanji: {is: finish, behaviour: mulberry paper, design: {finish: {material: paper, washable: false}}}
