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
      - related_by: supports
        to: [column, bearing-wall]
        constraints:
          - holds: >-
              = design.framing.supports == nil or none(parts,
              #.is('beam') ? len(#.related_by('supports')) < 2
              : #.is('floor-slab') and len(#.related_by('supports')) < (design.framing.supports == 'two-sides' ? 2 : 4))
            else: a bay or a beam of it has lost a support, and that load reaches no column or wall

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
      - related_by: supports
        to: column
        constraints:
          - {holds: "= all(parts('column'), len(#.related_by('supports')) > 0)", else: a column of it stands on nothing}

  slab:
    is: structural-element
    behaviour: carries a load on an area to its supports
    linked:
      - related: supports
        to: [slab, beam, column, bearing-wall]
        constraints:
          - holds: "= none(related('supports'), #.is('structural-element') or #.is('bearing-wall'))"
            else: it is sized for an even load, and not for the members that stand on it, so put a beam beneath them
      # What is of no class that passes a load on leaves its support unchecked, until a person says that it adds none.
      - &bears-nothing-else
        related: supports
        constraints:
          - holds: >-
              = let takes_floors = is('column') or is('bearing-wall');
              all(related('supports'), #.is('slab') or #.is('beam') or #.is('column') or #.is('wall')
              or (takes_floors and (#.is('floor') or #.is('column-tier'))) or #.function.reaction.dead <= 0)
            else: it does not take the load of what is no slab, beam, column or wall, so classify that or give it the load yourself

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
            # The part of that which is not really spread, dead and live together.
            concentrated: >-
              = let deck = first(parts('decking')).function.reaction;
              sum(map(parts('beam'), #.function.loading),
              (max(0, (#.live ?? 0) + (#.dead ?? 0) - (deck.live_pressure ?? 0) - (deck.dead_pressure ?? 0)) * (#.width ?? 0)
              + (#.live_line ?? 0) + (#.dead_line ?? 0)) * #.span + (#.live_point ?? 0) + (#.dead_point ?? 0))
              / max(2, len(related_by('supports'))) as kN
        constraints:
          - holds: "= (function.loading.max_self_weight ?? first(parts('decking')).design.plate.self_weight ?? design.plate.self_weight) >= 0"
            else: &weighed its own weight goes to its supports, and cannot be negative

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
              = let load = function.loading;
              load.area == nil and load.width == nil ? load.span * mean(map(related_by('supports'), #.function.loading.span ?? #.function.size.length))
              : (load.area ?? (load.span * load.width)) / max(2, len(related_by('supports'))) as m2
            live_pressure: "= function.loading.live"
            dead_pressure: "= (function.loading.dead ?? 1500) + (function.loading.max_self_weight ?? design.plate.self_weight ?? 0) as kPa"
        constraints:
          - {holds: "= (function.loading.max_self_weight ?? design.plate.self_weight) >= 0", else: *weighed}

  # A member's own weight is passed on, unless its floor or tier has an allowance for it.
  beam:
    is: structural-element
    behaviour: carries load in bending between two supports
    constraints:
      - {holds: "= function.loading.span >= 3 * design.section.depth", else: too deep for its span to act as a beam}
    linked:
      - *bears-nothing-else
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
            # What is concentrated counts twice, as it would at mid-span.
            bending_factor: >-
              = let slabs = filter(related('supports'), #.is('slab'));
              let span = function.loading.span;
              sum(slabs, let share = #.function.reaction; let short = min(#.function.loading.span, #.function.loading.width ?? span);
              max(1, share.dead_pressure + share.live_pressure)
              * (#.is('decking') ? max(share.area, #.function.loading.span * span)
              : #.function.framing.supports == 'four-sides' ? short * (3 - min(1, short / span) ^ 2) / 6 * span : share.area)
              + (share.concentrated ?? 0))
              / sum(map(slabs, #.function.reaction), max(1, #.dead_pressure + #.live_pressure) * #.area)
        constraints:
          # The beams of a grillage share their slab by stiffness, and not equally.
          - holds: >-
              = let slabs = map(filter(related('supports'), #.is('slab')), #.function.reaction);
              let area = any(wholes, #.is('floor-slab') and len(#.parts('cross-beam')) > 0) ? sum(slabs, #.area) : function.loading.width * function.loading.span;
              (function.loading.live + function.loading.dead) * area >= 0.999 * sum(slabs, (#.live_pressure + #.dead_pressure) * #.area)
            else: it is given less load than the slabs on it bring
      - related: supports
        to: [beam, column, wall]
        function:
          loading:
            live_point: "= sum(related('supports'), #.is('beam') or #.is('column') or #.is('wall') ? #.function.reaction.live : 0) as kN"
            dead_point: "= sum(related('supports'), #.is('beam') or #.is('column') or #.is('wall') ? #.function.reaction.dead : 0) as kN"
            # Loads are centred on mid-span, but for a row of joists, which may come from both sides.
            point_factor: >-
              = let members = filter(related('supports'), #.is('beam') or #.is('column') or #.is('wall'));
              len(members) > 2 and all(members, #.is('joist')) ? 1 + 2 / len(members)
              : max(map(members, #.is('wall') ? 2 - min(1, #.function.reaction.length / function.loading.span) : 2))
        constraints:
          - holds: >-
              = function.loading.live_point + function.loading.dead_point
              >= 0.999 * sum(related('supports'), #.is('beam') or #.is('column') or #.is('wall') ? #.function.reaction.live + #.function.reaction.dead : 0)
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
        constraints:
          - {holds: "= (whole.function.loading.frame_weight ?? sum(values(design.takeoff))) >= 0", else: *weighed}

  # Forces are rounded to a thousandth of a newton, so that the same load by another way makes nothing stale.
  column:
    is: structural-element
    behaviour: carries load in compression
    linked:
      - *bears-nothing-else
      - related: supports
        to: [floor, slab, beam, column, wall]
        function:
          carried:
            live: >-
              = round(1000 * sum(map(filter(related('supports'), #.is('structural-element') or #.is('wall')), #.function.reaction),
              #.live_pressure == nil ? #.live : #.live_pressure * (#.area ?? function.loading.area))) / 1000 as kN
            dead: >-
              = round(1000 * sum(map(filter(related('supports'), #.is('structural-element') or #.is('wall')), #.function.reaction),
              #.dead_pressure == nil ? #.dead : #.dead_pressure * (#.area ?? function.loading.area)
              + (#.cladding_x ?? 0) * (function.loading.facade_x ?? 0) + (#.cladding_y ?? 0) * (function.loading.facade_y ?? 0))) / 1000 as kN
          loading: &as-carried {live: "= function.carried.live", dead: "= function.carried.dead"}
        constraints: &carries-all
          - holds: "= function.loading.live + function.loading.dead >= 0.999 * (function.carried.live + function.carried.dead)"
            else: it is given less load than what it supports brings
      - related_by: supports
        function:
          reaction:
            live: "= (function.loading.live + (function.loading.live_point ?? 0)) / max(1, len(related_by('supports'))) as kN"
            dead: >-
              = let own = any(wholes, #.is('column-tier')) ? 0 : 9.81 * sum(values(design.takeoff ?? {}));
              ((function.loading.dead ?? 0) + (function.loading.dead_point ?? 0) + own) / max(1, len(related_by('supports'))) as kN
        constraints:
          - {holds: "= any(wholes, #.is('column-tier')) or sum(values(design.takeoff)) >= 0", else: *weighed}

  wall:
    is: element
    linked:
      - related_by: supports
        to: [beam, column, bearing-wall]
        function:
          reaction:
            length: "= function.size.length ?? max(shape.size_x, shape.size_y) as m"
            live: >-
              = let load = function.loading;
              ((is('bearing-wall') ? load.live : load.live ?? 0) + (load.live_line ?? 0)) * function.reaction.length / len(related_by('supports')) as kN
            dead: >-
              = let load = function.loading;
              (((load.dead ?? 0) + (load.dead_line ?? 0)) * function.reaction.length + 9.81 * sum(values(design.takeoff ?? {})))
              / len(related_by('supports')) as kN
        constraints:
          - {holds: "= sum(values(design.takeoff)) >= 0", else: *weighed}

  # A wall has one thickness, so it takes the most that any metre has: the mean, that under a row of bays, or that under one member.
  bearing-wall:
    is: wall
    behaviour: carries floors, and may also enclose
    constraints:
      - holds: "= (function.size.height ?? shape.size_z) <= 27 * design.leaf.thickness or design.leaf.material == 'clt'"
        else: too slender to bear load
    linked:
      - *bears-nothing-else
      - related: supports
        to: [floor, slab, beam, column, wall]
        function:
          carried:
            live: >-
              = let length = function.size.length ?? max(shape.size_x, shape.size_y);
              let loads = map(filter(related('supports'), #.is('slab') or #.is('beam') or #.is('column') or #.is('wall')), ({
              force: #.is('slab') ? #.function.reaction.live_pressure * #.function.reaction.area : #.function.reaction.live + 0,
              along: min(length, #.is('wall') ? #.function.reaction.length : #.function.loading.width ?? 1), row: #.function.framing.row ?? #.id}));
              let rows = map(uniq(map(loads, #.row)), let row = #; sum(filter(loads, #.row == row), #.force / #.along));
              round(1000 * (max(sum(loads, #.force) / length, rows)
              + sum(filter(related('supports'), #.is('floor')), #.function.reaction.live_pressure * function.loading.width))) / 1000 as kN/m
            dead: >-
              = let length = function.size.length ?? max(shape.size_x, shape.size_y);
              let loads = map(filter(related('supports'), #.is('slab') or #.is('beam') or #.is('column') or #.is('wall')), ({
              force: #.is('slab') ? #.function.reaction.dead_pressure * #.function.reaction.area : #.function.reaction.dead + 0,
              along: min(length, #.is('wall') ? #.function.reaction.length : #.function.loading.width ?? 1), row: #.function.framing.row ?? #.id}));
              let rows = map(uniq(map(loads, #.row)), let row = #; sum(filter(loads, #.row == row), #.force / #.along));
              round(1000 * (max(sum(loads, #.force) / length, rows)
              + sum(filter(related('supports'), #.is('floor')), #.function.reaction.dead_pressure * function.loading.width))) / 1000 as kN/m
          loading: *as-carried
        constraints: *carries-all
