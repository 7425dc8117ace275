# Marks a flat out of 100. A criterion with no source is our own judgement.
catalogues:
  apartment-weights:
    about: how much each aspect counts in a mark
    source: our own judgement
    rows:
      - {name: optimality, weight: 3}
      - {name: proximity, weight: 2}
      - {name: privacy, weight: 2}
      - {name: circulation, weight: 2}
      - {name: comfort, weight: 3}
  room-sizes:
    about: a room takes the first row whose class it has; function.size on the room overrides it
    source: >-
      A bedroom's least area and width are a single bedroom's in England's Nationally Described Space Standard (2015).
      A corridor's width is the 3 ft of the International Residential Code, rounded. The rest is our own judgement.
    rows:
      - {name: bedroom, least: 7.5 m2, most: 20 m2, width: 2.15 m}
      - {name: living-room, least: 16 m2, most: 45 m2, width: 3.2 m}
      - {name: dining-room, least: 8 m2, most: 25 m2, width: 2.6 m}
      - {name: kitchen, least: 6 m2, most: 18 m2, width: 1.8 m}
      - {name: bathroom, least: 3.5 m2, most: 10 m2, width: 1.5 m}
      - {name: washroom, least: 1.2 m2, most: 10 m2, width: 0.9 m}
      - {name: store-room, least: 1 m2, most: 8 m2, width: 0.6 m}
      - {name: circulation, least: 1 m2, most: 16 m2, width: 0.9 m}
      - {name: balcony, least: 4 m2, most: 30 m2, width: 1.5 m}

evaluators:
  apartment:
    about: marks a flat and each of its rooms out of 100. For early design only
    source: >-
      The five aspects, and the weighted sum by rooms, follow the paper on the split-edge model. The criteria, weights
      and figures are not the paper's, which gives none. Those with no source are our own judgement.
    needs:
      - holds: "= len(spaces(level, 'bedroom', 'living-room')) > 0 or len(spaces(level, 'office', 'meeting-room', 'classroom')) == 0"
        else: it has rooms for work and none to live in
    whole: 0.3
    aspects:
      optimality: "= row('apartment-weights', 'optimality').weight"
      proximity: "= row('apartment-weights', 'proximity').weight"
      privacy: "= row('apartment-weights', 'privacy').weight"
      circulation: "= row('apartment-weights', 'circulation').weight"
      comfort: "= row('apartment-weights', 'comfort').weight"
    let:
      size: "= find(rows('room-sizes'), is(#.name))"
      area: "= floor_area(self)"
      least: "= function.size.min_area ?? size.least"
      most: "= function.size.max_area ?? max(size.most, least) as m2"
      wide: "= breadth(self)"
      least_width: "= function.size.min_width ?? size.width"
      proportion: "= area / wide ^ 2"
      lacking: "= filter(['living-room', 'bedroom', 'kitchen', 'washroom'], len(spaces(level, #)) == 0)"
      stores: "= sum(spaces(level, 'store-room'), floor_area(#)) as m2"

      baths: "= filter(map(spaces(level, 'washroom'), steps(self, #)), # != nil)"
      to_bath: "= len(baths) > 0 ? min(baths) : nil"
      tables: "= filter(map(spaces(level, 'dining-room', 'living-room'), steps(self, #)), # != nil)"
      to_table: "= len(tables) > 0 ? min(tables) : nil"
      depth: "= steps(self, 'outside')"
      wet: "= spaces(level, 'kitchen', 'washroom')"
      wet_apart: "= filter(wet, len(adjacent(#, 'kitchen', 'washroom')) == 0)"

      way_in: "= depth == nil ? [] : filter(path(self, 'outside'), #.id != id and #.id != 'outside')"
      crossed: "= filter(way_in, #.is('room') or #.is('store-room'))"
      private_crossed: "= filter(way_in, #.is('bedroom') or #.is('washroom') or #.is('kitchen'))"
      en_suite: "= is('washroom') and len(spaces(level, 'washroom')) > 1 and len(connected(self, 'bedroom')) == 1 and len(connected(self)) == 1"
      public_doors: "= connected(self, 'living-room', 'dining-room', 'kitchen', 'outside')"
      onward: "= filter(connected(self), not (#.is('outdoor-space') or #.is('store-room') or #.is('washroom') and len(connected(#)) == 1))"
      indoor: "= filter(spaces(level), not #.is('outdoor-space'))"
      entered: "= filter(indoor, steps(#, 'outside') == 1)"
      cut_off: "= filter(indoor, steps(#, 'outside') == nil)"
      hall_percent: "= 100 * sum(spaces(level, 'circulation'), floor_area(#)) / sum(indoor, floor_area(#))"

      windows_drawn: "= len(openings(level, 'window')) > 0"
      glass: "= glazing(self, 'outdoor-space')"
      glass_percent: "= 100 * glass / area"
      looks: "= windows_drawn ? outlook(self, 'outdoor-space') : faces(self)"
      sunny: "= context.function.site.sun ?? 'south'"
      shady: "= sunny == 'north' ? 'south' : 'north'"
      sides: "= filter(['north', 'east', 'south', 'west'], let side = #; any(indoor, side in (windows_drawn ? outlook(#, 'outdoor-space') : faces(#))))"
    criteria:
      - aspect: optimality
        for: space
        when: "= not (is('room') or is('circulation') or is('store-room') or is('outdoor-space') or is('shaft') or is('plant-room'))"
        holds: "= false"
        else: "has no class of room, so its {area} cannot be judged: give it one, such as bedroom"
      - {aspect: optimality, for: space, when: "= size != nil", weight: 3, holds: "= (area / least) ^ 2", else: "has {area}, and needs {least}", source: room-sizes}
      - {aspect: optimality, for: space, when: "= size != nil", holds: "= 2 - area / most", else: "has {area}, where more than {most} is waste"}
      - {aspect: optimality, for: space, when: "= size != nil", weight: 2, holds: "= (wide / least_width) ^ 2", else: "is {wide} wide, and needs {least_width}", source: room-sizes}
      - {aspect: optimality, for: [living-room, dining-room, bedroom], holds: "= 3 - proportion", else: "is {proportion} times as long as wide, and over 2 is hard to furnish"}
      - {aspect: optimality, weight: 4, holds: "= 1 - len(lacking) / 4", else: "the flat has no room of these classes: {lacking}"}
      - {aspect: optimality, holds: "= stores / 1", else: "the flat has {stores} of store rooms, and needs 1 m²"}

      - {aspect: proximity, for: bedroom, holds: "= to_bath == nil ? 0 : 2 - to_bath / 2", else: "has no washroom within 2 steps (shortest way: {to_bath})"}
      - {aspect: proximity, for: kitchen, weight: 2, holds: "= to_table == nil ? 0 : 1.5 - to_table / 2", else: "does not open on a room to eat in (steps to one: {to_table})"}
      - {aspect: proximity, for: [kitchen, living-room], holds: "= depth == nil ? 0 : 2.5 - depth / 2", else: "is not within 3 steps of the outside (shortest way: {depth})"}
      - {aspect: proximity, when: "= len(wet) > 1", holds: "= 1 - len(wet_apart) / len(wet)", else: "pipes are long, since these share no wall with another wet room: {wet_apart}"}

      - {aspect: privacy, for: bedroom, weight: 2, holds: "= len(onward) <= 1", else: "is a way through, between {onward}"}
      - {aspect: privacy, for: [bedroom, washroom], holds: "= len(public_doors) == 0", else: "opens straight on {public_doors}"}
      - {aspect: privacy, for: [room, circulation], when: "= depth != nil and not en_suite", holds: "= len(private_crossed) == 0", else: "is reached through {private_crossed}"}
      - {aspect: privacy, for: room, when: "= depth == nil", weight: 9, holds: "= false", else: "has no way in, by which its privacy could be judged"}
      - {aspect: privacy, when: "= len(entered) > 0", holds: "= any(entered, #.is('circulation'))", else: "the front door opens straight into {entered}, with no hall"}
      - {aspect: privacy, when: "= len(entered) == 0", holds: "= false", else: the flat has no front door}

      - {aspect: circulation, for: space, when: "= not (is('balcony') or is('shaft'))", weight: 2, holds: "= depth != nil", else: "cannot be reached from outside: draw the doors that lead to it"}
      - {aspect: circulation, for: balcony, holds: "= len(openings(self, 'balcony-door', 'door')) > 0", else: has no door}
      - {aspect: circulation, for: room, when: "= depth != nil and not en_suite", holds: "= 1 - len(crossed) / 2", else: "is {depth} steps in, by a way that crosses {crossed}"}
      - {aspect: circulation, when: "= len(indoor) > 0", weight: 2, holds: "= 1 - len(cut_off) / len(indoor)", else: "no doors lead from outside to {cut_off}"}
      - {aspect: circulation, when: "= len(indoor) > 0", holds: "= 2 - hall_percent / 18", else: "halls and corridors take {hall_percent}% of the floor, and over 18% is waste"}

      - aspect: comfort
        for: [living-room, dining-room, bedroom, kitchen]
        when: "= windows_drawn"
        weight: 3
        holds: "= glass_percent / 8"
        else: "has {glass} of windows, which is {glass_percent}% of its floor, and needs 8%"
        source: International Residential Code, R303.1
      - {aspect: comfort, for: [living-room, dining-room, bedroom, kitchen], when: "= not windows_drawn", weight: 3, holds: "= len(looks) > 0", else: has no external wall for a window}
      - {aspect: comfort, for: living-room, weight: 2, holds: "= sunny in looks ? 1 : (any(looks, # != shady) ? 0.5 : 0)", else: "does not look {sunny} to the midday sun (outlook: {looks})"}
      - {aspect: comfort, for: bedroom, holds: "= any(looks, # != shady)", else: "gets no sun (outlook: {looks})"}
      - {aspect: comfort, holds: "= windows_drawn", else: "no windows are drawn, so light and air are judged by external walls alone"}
      - {aspect: comfort, weight: 2, holds: "= len(sides) >= 2", else: "air cannot cross the flat, which needs windows on 2 sides (outlook: {sides})"}
