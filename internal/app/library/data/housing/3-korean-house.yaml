# Marks a house by how deep its key spaces lie, against the same spaces in prototypes.
catalogues:
  korean-key-spaces:
    about: a room takes the first row whose class it has; weight is what a house loses by lacking it
    source: our own judgement
    rows:
      - {name: courtyard, weight: 3}
      - {name: kitchen, weight: 2}
      - {name: anbang, weight: 2}
      - {name: living-room, weight: 2}
      - {name: sarangbang, weight: 1}

evaluators:
  korean-house:
    about: marks a house out of 100 against the prototypes that evaluate names. For early design only
    source: >-
      RA and RRA are from Hillier and Hanson, The Social Logic of Space (1984). Comparing them with prototypes follows
      the paper on the split-edge model. The key spaces, weights and tolerances are our own judgement, not the paper's.
    needs:
      - holds: "= len(prototypes) > 0"
        else: "it has no prototypes: give evaluate the levels to compare it with, as prototypes"
      - holds: "= len(unusable) == 0"
        else: "these prototypes have no courtyard, kitchen or other key space with doors to two more spaces: {unusable}"
    whole: 0.4
    aspects: {ra: 1, rra: 2, key_spaces: 1, connection: 1}
    let:
      prototypes: "= level.function.ideal.prototypes ?? []"
      kinds: "= rows('korean-key-spaces')"
      unusable: "= filter(prototypes, let p = #; entity(p) == nil or none(kinds, any(spaces(p, #.name), ra(#) != nil)))"
      expected: "= filter(kinds, let k = #.name; any(prototypes, len(spaces(#, k)) > 0))"
      absent: "= filter(expected, len(spaces(level, #.name)) == 0)"
      lacking: "= map(absent, #.name)"
      unclassed: "= filter(spaces(level), len(#.classes) == 1)"

      kind: "= find(kinds, is(#.name)).name"
      # One list of like spaces for each prototype, so that each prototype counts once.
      likes: "= kind == nil ? [] : filter(map(prototypes, filter(spaces(#, kind), ra(#) != nil)), len(#) > 0)"
      ras: "= map(likes, mean(map(#, ra(#))))"
      rras: "= map(likes, mean(map(#, rra(#))))"
      own_ra: "= ra(self)"
      own_rra: "= rra(self)"
      ideal_ra: "= mean(ras)"
      ideal_rra: "= mean(rras)"
      # A standard deviation, but no less than a tenth of the ideal.
      slack_ra: "= max(sqrt(mean(map(ras, (# - ideal_ra) ^ 2))), ideal_ra / 10)"
      slack_rra: "= max(sqrt(mean(map(rras, (# - ideal_rra) ^ 2))), ideal_rra / 10)"
      lies: "= own_rra > ideal_rra ? 'deeper' : 'shallower'"
      samples: "= len(likes)"

      yards: "= spaces(level, 'courtyard')"
      off_yard: "= filter(spaces(level, 'kitchen', 'living-room'), len(connected(#, 'courtyard', 'toenmaru')) == 0)"
    criteria:
      - aspect: ra
        for: space
        when: "= samples > 0 and own_ra != nil"
        holds: "= 1 - (abs(own_ra - ideal_ra) - slack_ra) / max(ideal_ra, 0.1)"
        else: "has RA {own_ra}, where the ideal {kind} has {ideal_ra} ± {slack_ra} (prototypes: {samples})"
      - aspect: rra
        for: space
        when: "= samples > 0 and own_rra != nil"
        holds: "= 1 - (abs(own_rra - ideal_rra) - slack_rra) / max(ideal_rra, 0.3)"
        else: "lies {lies} than the ideal {kind}: RRA {own_rra} against {ideal_rra} ± {slack_rra} (prototypes: {samples})"
      - aspect: rra
        for: space
        when: "= samples > 0 and own_rra == nil"
        holds: "= false"
        else: "has no RA or RRA, since doors lead from it to fewer than 2 spaces; the ideal {kind} has RRA {ideal_rra}"
      - aspect: key_spaces
        weight: 3
        holds: "= 1 - sum(absent, #.weight) / sum(expected, #.weight)"
        else: "the prototypes have rooms of these classes, and the house has none: {lacking}"
      - {aspect: key_spaces, when: "= len(unclassed) > 0", holds: "= 1 - len(unclassed) / len(spaces(level))", else: "these have no class of room, and so are not compared: {unclassed}"}
      - aspect: connection
        holds: "= len(yards) == 0 or len(spaces(level, 'kitchen', 'living-room')) == 0 ? 0 : 1 - len(off_yard) / len(spaces(level, 'kitchen', 'living-room'))"
        else: "the kitchen and the hall should open on a courtyard (courtyards: {yards}; not on one: {off_yard})"
