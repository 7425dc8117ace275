# Loads go down the relation supports. A member that rests on others has a reaction, which is what it puts on each of them:
# a force, or a pressure on an area. A member that supports others takes its loading from their reactions.
# All of these are derived values, so a change reaches the ground at once, and a value that a person gives takes their place.
classes:
  # A floor leaves to its columns the weight allowed for the frame, the cladding that no beam carries, and all else until it is framed.
  floor:
    is: structural-element
    behaviour: the slabs and beams of one storey
    linked:
      - related_by: supports
        function:
          reaction:
            live_pressure: "= design.framing.supports == nil ? function.loading.live : 0 as kPa"
            dead_pressure: >-
              = (function.loading.frame_weight ?? 0)
              + (design.framing.supports == nil ? (function.loading.dead ?? 1500) + (function.loading.floor_weight ?? 0) : 0) as kPa
      - related_by: supports
        to: column
        function:
          reaction:
            cladding_x: "= design.framing.supports in [nil, 'corners'] ? 2500 * (function.grid.storey_height ?? 0) : 0 as kN/m"
            cladding_y: "= design.framing.supports != 'four-sides' ? 2500 * (function.grid.storey_height ?? 0) : 0 as kN/m"

  # Until a tier has its columns, those beneath it carry all the floors above by their areas.
  column-tier:
    is: structural-element
    behaviour: the columns between two splices
    linked:
      - related_by: supports
        function:
          carried:
            floors: "= sum(related('supports'), #.is('floor') ? 1 : #.function.carried.floors)"
            live: "= sum(related('supports'), #.is('floor') ? #.function.loading.live : #.function.carried.live) as kPa"
            dead: >-
              = sum(related('supports'), let load = #.function.loading;
              #.is('floor') ? load.dead + load.floor_weight + load.frame_weight : #.function.carried.dead) as kPa
          reaction:
            live_pressure: "= function.carried.live * (design.columns.count == nil ? 1 : 0) as kPa"
            dead_pressure: "= function.carried.dead * (design.columns.count == nil ? 1 : 0) as kPa"
            cladding_x: &tier-cladding "= 2500 * function.grid.storey_height * function.carried.floors * (design.columns.count == nil ? 1 : 0) as kN/m"
            cladding_y: *tier-cladding

  slab: {is: structural-element, behaviour: carries a load on an area to its supports}

  # A bay passes on the load of its decking if it has any, and spreads over its area whatever more its joists carry.
  floor-slab:
    is: slab
    behaviour: one bay of a floor
    linked:
      - related: part-of
        to: floor
        function:
          loading: &loading-of-whole {live: "= whole.function.loading.live", dead: "= whole.function.loading.dead ?? 1500 as kPa"}
      - related_by: supports
        function:
          reaction:
            area: "= function.loading.span * function.loading.width / max(2, len(related_by('supports'))) as m2"
            live_pressure: >-
              = let live = first(parts('decking')).function.loading.live ?? function.loading.live;
              live + sum(map(parts('beam'), #.function.loading),
              (max(0, (#.live ?? 0) - live) * (#.width ?? 0) + (#.live_line ?? 0)) * #.span + (#.live_point ?? 0))
              / (function.loading.span * function.loading.width) as kPa
            dead_pressure: >-
              = let deck = first(parts('decking'));
              let dead = deck.function.loading.dead ?? function.loading.dead ?? 1500;
              let on_joists = deck.function.reaction.dead_pressure ?? dead;
              let area = function.loading.span * function.loading.width;
              dead + (function.loading.max_self_weight ?? design.plate.self_weight
              ?? ((deck.design.plate.self_weight ?? 0) + 9.81 * sum(parts('beam'), sum(values(#.design.takeoff ?? {}))) / area))
              + sum(map(parts('beam'), #.function.loading),
              (max(0, (#.dead ?? 0) - on_joists) * (#.width ?? 0) + (#.dead_line ?? 0)) * #.span + (#.dead_point ?? 0)) / area as kPa

  decking:
    is: slab
    behaviour: spans one way between joists
    linked:
      - related: part-of
        to: floor-slab
        function: {loading: *loading-of-whole}
      - related_by: supports
        function:
          reaction:
            area: >-
              = (function.loading.area ?? (function.loading.span * (function.loading.width ?? 1)))
              / max(2, len(related_by('supports'))) as m2
            live_pressure: "= function.loading.live"
            dead_pressure: "= (function.loading.dead ?? 1500) + (function.loading.max_self_weight ?? design.plate.self_weight ?? 0) as kPa"

  # A member's own weight is passed on, unless its floor or tier has an allowance for it.
  beam:
    is: structural-element
    behaviour: carries load in bending between two supports
    constraints:
      - {holds: "= function.loading.span >= 3 * design.section.depth", else: too deep for its span to act as a beam}
    linked:
      - related: supports
        to: slab
        function:
          loading:
            width: "= sum(related('supports'), #.is('slab') ? #.function.reaction.area : 0) / function.loading.span as m"
            live: >-
              = let slabs = map(filter(related('supports'), #.is('slab')), #.function.reaction);
              sum(slabs, #.live_pressure * #.area) / sum(slabs, #.area) as kPa
            dead: >-
              = let slabs = map(filter(related('supports'), #.is('slab')), #.function.reaction);
              sum(slabs, #.dead_pressure * #.area) / sum(slabs, #.area) as kPa
            # A slab's reaction is an equal share. It is more on an inner joist, and peaks at mid-span if the slab has four sides.
            bending_factor: >-
              = let slabs = filter(related('supports'), #.is('slab'));
              let span = function.loading.span;
              sum(slabs, let share = #.function.reaction; let short = min(#.function.loading.span, #.function.loading.width ?? span);
              max(1, share.dead_pressure + share.live_pressure)
              * (#.is('decking') ? max(share.area, #.function.loading.span * span)
              : #.function.framing.supports == 'four-sides' ? short * (3 - min(1, short / span) ^ 2) / 6 * span : share.area))
              / sum(map(slabs, #.function.reaction), max(1, #.dead_pressure + #.live_pressure) * #.area)
        constraints:
          - holds: >-
              = let slabs = map(filter(related('supports'), #.is('slab')), #.function.reaction);
              (function.loading.live + function.loading.dead) * sum(slabs, #.area) >= 0.999 * sum(slabs, (#.live_pressure + #.dead_pressure) * #.area)
            else: it is given less load than the slabs on it bring
      - related: supports
        to: [beam, column]
        function:
          loading:
            live_point: "= sum(related('supports'), #.is('beam') or #.is('column') ? #.function.reaction.live : 0) as kN"
            dead_point: "= sum(related('supports'), #.is('beam') or #.is('column') ? #.function.reaction.dead : 0) as kN"
            # Loads are put at mid-span, but for a row of joists, which may come from both sides.
            point_factor: >-
              = let members = filter(related('supports'), #.is('beam') or #.is('column'));
              len(members) > 2 and all(members, #.is('joist')) ? 1 + 2 / len(members) : 2
        constraints:
          - holds: >-
              = function.loading.live_point + function.loading.dead_point
              >= 0.999 * sum(related('supports'), #.is('beam') or #.is('column') ? #.function.reaction.live + #.function.reaction.dead : 0)
            else: it is given less load than the members on it bring
      - related_by: supports
        function:
          reaction:
            live: >-
              = let load = function.loading;
              load.live == nil and load.live_line == nil and load.live_point == nil ? load.live
              : (((load.live ?? 0) * (load.width ?? 0) + (load.live_line ?? 0)) * load.span + (load.live_point ?? 0)) / 2 as kN
            dead: >-
              = let load = function.loading;
              let own = whole.function.loading.frame_weight == nil ? 9.81 * sum(values(design.takeoff ?? {})) : 0;
              (((load.dead ?? 0) * (load.width ?? 0) + (load.dead_line ?? 0)) * load.span + (load.dead_point ?? 0) + own) / 2 as kN

  # Forces are rounded to a thousandth of a newton, so that the same load by another way makes nothing stale.
  column:
    is: structural-element
    behaviour: carries load in compression
    linked:
      - related: supports
        to: [floor, slab, beam, column]
        function:
          carried:
            live: >-
              = round(1000 * sum(map(filter(related('supports'), #.is('structural-element')), #.function.reaction),
              #.live_pressure == nil ? #.live : #.live_pressure * (#.area ?? function.loading.area))) / 1000 as kN
            dead: >-
              = round(1000 * sum(map(filter(related('supports'), #.is('structural-element')), #.function.reaction),
              #.dead_pressure == nil ? #.dead : #.dead_pressure * (#.area ?? function.loading.area)
              + (#.cladding_x ?? 0) * (function.loading.facade_x ?? 0) + (#.cladding_y ?? 0) * (function.loading.facade_y ?? 0))) / 1000 as kN
          loading:
            live: "= function.carried.live + (function.loading.live_point ?? 0) as kN"
            dead: "= function.carried.dead + (function.loading.dead_point ?? 0) as kN"
        constraints: &carries-all
          - holds: "= function.loading.live + function.loading.dead >= 0.999 * (function.carried.live + function.carried.dead)"
            else: it is given less load than what it supports brings
      - related_by: supports
        function:
          reaction:
            live: "= function.loading.live / max(1, len(related_by('supports'))) as kN"
            dead: >-
              = let own = any(wholes, #.is('column-tier')) ? 0 : 9.81 * sum(values(design.takeoff ?? {}));
              ((function.loading.dead ?? 0) + own) / max(1, len(related_by('supports'))) as kN

  # A wall has one thickness, so it takes the heaviest row of bays, one above another. Joists load it at their spacing.
  bearing-wall:
    is: wall
    behaviour: carries floors, and may also enclose
    constraints:
      - holds: "= (function.size.height ?? shape.size_z) <= 27 * design.leaf.thickness or design.leaf.material == 'clt'"
        else: too slender to bear load
    linked:
      - related: supports
        to: [floor, slab, beam]
        function:
          carried:
            live: >-
              = let borne = filter(related('supports'), #.is('slab') or #.is('beam'));
              round(1000 * (sum(filter(related('supports'), #.is('floor')), #.function.reaction.live_pressure * function.loading.width)
              + max(0, map(uniq(map(borne, #.function.framing.row ?? 0)), let row = #; sum(filter(borne, (#.function.framing.row ?? 0) == row),
              (#.is('beam') ? #.function.reaction.live : #.function.reaction.live_pressure * #.function.reaction.area)
              / (#.function.loading.width ?? 1)))))) / 1000 as kN/m
            dead: >-
              = let borne = filter(related('supports'), #.is('slab') or #.is('beam'));
              round(1000 * (sum(filter(related('supports'), #.is('floor')), #.function.reaction.dead_pressure * function.loading.width)
              + max(0, map(uniq(map(borne, #.function.framing.row ?? 0)), let row = #; sum(filter(borne, (#.function.framing.row ?? 0) == row),
              (#.is('beam') ? #.function.reaction.dead : #.function.reaction.dead_pressure * #.function.reaction.area)
              / (#.function.loading.width ?? 1)))))) / 1000 as kN/m
          loading:
            live: "= function.carried.live + (function.loading.live_line ?? 0) as kN/m"
            dead: "= function.carried.dead + (function.loading.dead_line ?? 0) as kN/m"
        constraints: *carries-all
