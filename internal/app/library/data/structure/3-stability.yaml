technologies:
  # The wind on the longer face is resisted across the shorter side, and the other direction is given the same.
  - name: lateral-system
    for: lateral-system
    about: what resists an even wind, with a drift of at most height / 500. For early design only
    source: the drift, from the TeachBooks vademecum (basis_gegevens/belastingen/bruikbaarheidscriteria.md); a plane at least every 30 m is our own assumption
    let:
      material: "= function.framing.material ?? 'any'"
      storeys: "= function.wind.storeys"
      height: "= function.wind.storey_height ?? 3.5 as m"
      bay: "= function.wind.bay ?? 6 as m"
      face: "= max(function.wind.length, function.wind.width) as m"
      side: "= min(function.wind.length, function.wind.width) as m"
      wind: "= (function.wind.pressure ?? 1200) * face as kN/m"
      planes: "= max(2, ceil(face / 30))"

  - name: braced-frame
    parent: lateral-system
    about: braced bays, about a sixth of the height broad
    source: the breadth, from the TeachBooks vademecum (ontwerp/staal/stabiliteit.md); up to 20 storeys, where the braced core starts, is our own assumption
    within: {material: [any, steel], storeys: [1, 20]}
    let: {breadth: "= min(side, bay * ceil(storeys * height / 6 / bay - 1e-9)) as m", shared_by: "= planes"}
    elaborate: &trusses
      - &truss
        part: truss
        count: "= 2 * shared_by"
        classes: [vertical-truss]
        place: # first those along x and then those along y, from alternate ends
          slice: &planes
            x:
              - "= index > shared_by ? (index - shared_by - 1) / (shared_by - 1) : (index - 1) % 2"
              - "= index > shared_by ? (index - shared_by - 1) / (shared_by - 1) : abs((index - 1) % 2 - breadth / function.wind.length)"
            y:
              - "= index <= shared_by ? (index - 1) / (shared_by - 1) : (index - shared_by) % 2"
              - "= index <= shared_by ? (index - 1) / (shared_by - 1) : abs((index - shared_by) % 2 - breadth / function.wind.width)"
        next: vertical-truss
        require:
          wind: &plane {storeys: "= storeys", storey_height: "= height", breadth: "= breadth", line: "= wind / shared_by as kN/m"}

  - name: braced-core
    parent: lateral-system
    about: four braced faces round the lifts, half as broad as the building
    source: &tall-steel steelcalculator.app/reference/steel-high-rise-systems, for the storeys; the breadth is our own assumption
    within: {material: [any, steel], storeys: [20, 50]}
    let: {breadth: "= side / 2 as m", shared_by: 2}
    elaborate: &core-trusses
      - <<: *truss
        place:
          slice:
            x:
              - "= 0.5 + (index == 4 ? 0.5 : -0.5) * breadth / function.wind.length"
              - "= 0.5 + (index == 3 ? -0.5 : 0.5) * breadth / function.wind.length"
            y:
              - "= 0.5 + (index == 2 ? 0.5 : -0.5) * breadth / function.wind.width"
              - "= 0.5 + (index == 1 ? -0.5 : 0.5) * breadth / function.wind.width"

  - name: outrigger-core
    parent: lateral-system
    about: a braced core tied to the outer columns, taken as a truss of three quarters of the breadth
    source: *tall-steel
    within: {material: [any, steel], storeys: [40, 80]}
    let: {breadth: "= side * 3 / 4 as m", shared_by: 2}
    elaborate: *core-trusses

  - name: diagrid
    parent: lateral-system
    about: braced facades, each taken as one truss
    source: *tall-steel
    within: {material: [any, steel], storeys: [30, 80]}
    let: {breadth: "= side", shared_by: 2}
    elaborate: *trusses

  - name: mega-frame
    parent: lateral-system
    about: great columns joined by trusses, in three planes each way
    source: *tall-steel
    within: {material: [any, steel], storeys: [60, 110]}
    let: {breadth: "= side", shared_by: 3}
    elaborate: *trusses

  - name: steel-rigid-frame
    parent: lateral-system
    about: frames with rigid joints, across the whole side
    source: *tall-steel
    within: {material: [any, steel], storeys: [1, 25]}
    let: {breadth: "= side", shared_by: "= planes", spacing: "= bay", made_of: steel}
    elaborate: &moment-frames
      - &moment-frame
        part: frame
        count: "= 2 * shared_by"
        classes: [moment-frame]
        place: {slice: *planes}
        next: moment-frame
        require: {wind: *plane, framing: {material: "= made_of", spacing: "= spacing"}}

  - name: steel-framed-tube
    parent: lateral-system
    about: rigid facades with posts at 3 m; only the two faces along the wind are counted
    source: *tall-steel
    within: {material: [any, steel], storeys: [40, 80]}
    let: {breadth: "= side", shared_by: 2, spacing: 3 m, made_of: steel}
    elaborate: *moment-frames

  - name: bundled-tube
    parent: lateral-system
    about: nine framed tubes that share their walls
    source: *tall-steel
    within: {material: [any, steel], storeys: [60, 110]}
    let: {breadth: "= side", shared_by: 4, spacing: 3 m, made_of: steel}
    elaborate: *moment-frames

  - name: clt-shear-walls
    parent: lateral-system
    about: walls of 120 mm, long enough for their connections
    source: 1 to 5 storeys, from the TeachBooks vademecum (ontwerp/hout/stabiliteit.md); a design racking strength of 40 kN/m is our own assumption
    within: {material: [any, timber], storeys: [1, 5]}
    let:
      shear: "= 1.5 * wind * storeys * height as kN"
      run: "= max(2 * height, ceil(shear / 40000)) as m"
      shared_by: "= planes"
      breadth: "= run / planes as m"
    when: [{holds: "= run <= planes * side", else: the walls would be longer than the building is wide}]
    refine:
      leaf: {material: clt, thickness: 120 mm, length_each_way: "= run"}
      takeoff: {clt: "= 2 * run * storeys * height * 0.12 * row('materials', 'clt').density as kg"}
    evaluate:
      strength: {shear: "= shear", utilisation: "= shear / (40000 * run)"}
      governing: {check: racking, ratio: "= shear / (40000 * run)"}
    elaborate: # only to show where they stand
      - part: panel
        count: "= shape.dimension == nil ? 0 : 2 * shared_by"
        classes: [shear-panel]
        place: {slice: *planes}
        refine: {leaf: {material: clt, thickness: 120 mm}}

  - name: shear-walls
    parent: lateral-system
    about: concrete walls, a sixth of the height long
    source: &tall-concrete zhclg.com/concrete-formwork/type-i-structure-rigid-frame-system.htm, for the storeys; the breadth is our own assumption
    within: {storeys: [1, 35]}
    let: {breadth: "= min(side, max(3, ceil(storeys * height / 6))) as m", shared_by: "= planes"}
    elaborate:
      - {part: wall, count: "= 2 * shared_by", classes: [shear-wall], place: {slice: *planes}, next: concrete-cantilever, require: {wind: *plane}}

  - name: concrete-core
    parent: lateral-system
    about: a square core that takes all the wind, with no help from the frame
    source: *tall-concrete
    within: {storeys: [3, 50]}
    let: {breadth: "= min(side / 2, max(6, ceil(storeys * height / 8))) as m", shared_by: 1}
    elaborate:
      - &core
        part: core
        classes: [core]
        next: concrete-cantilever
        require: {wind: *plane}
        place:
          union:
            - slice:
                x: ["= 0.5 - breadth / 2 / function.wind.length", "= 0.5 + breadth / 2 / function.wind.length"]
                y: "= 0.5 - breadth / 2 / function.wind.width"
            - slice:
                x: ["= 0.5 - breadth / 2 / function.wind.length", "= 0.5 + breadth / 2 / function.wind.length"]
                y: "= 0.5 + breadth / 2 / function.wind.width"
            - slice:
                x: "= 0.5 - breadth / 2 / function.wind.length"
                y: ["= 0.5 - breadth / 2 / function.wind.width", "= 0.5 + breadth / 2 / function.wind.width"]
            - slice:
                x: "= 0.5 + breadth / 2 / function.wind.length"
                y: ["= 0.5 - breadth / 2 / function.wind.width", "= 0.5 + breadth / 2 / function.wind.width"]

  - name: concrete-rigid-frame
    parent: lateral-system
    about: frames with rigid joints, across the whole side
    source: *tall-concrete
    within: {material: [any, concrete], storeys: [1, 20]}
    let: {breadth: "= side", shared_by: "= planes", spacing: "= bay", made_of: concrete}
    elaborate: *moment-frames

  - name: concrete-framed-tube
    parent: lateral-system
    about: rigid facades with posts at 3 m; only the two faces along the wind are counted
    source: *tall-concrete
    within: {material: [any, concrete], storeys: [20, 55]}
    let: {breadth: "= side", shared_by: 2, spacing: 3 m, made_of: concrete}
    elaborate: *moment-frames

  - name: tube-in-tube
    parent: lateral-system
    about: a framed tube and a core, which each take half of the wind
    source: *tall-concrete
    within: {material: [any, concrete], storeys: [35, 65]}
    let: {breadth: "= side", shared_by: 4, spacing: 3 m, made_of: concrete}
    elaborate:
      - <<: *moment-frame
        count: 4
        place:
          slice:
            x: ["= index > 2 ? index - 3 : 0.5 - side / 2 / function.wind.length", "= index > 2 ? index - 3 : 0.5 + side / 2 / function.wind.length"]
            y: ["= index < 3 ? index - 1 : 0.5 - side / 2 / function.wind.width", "= index < 3 ? index - 1 : 0.5 + side / 2 / function.wind.width"]
      - <<: *core
        require: {wind: {<<: *plane, breadth: "= side / 2 as m", line: "= wind / 2 as kN/m"}}
        place:
          union:
            - slice:
                x: ["= 0.5 - side / 4 / function.wind.length", "= 0.5 + side / 4 / function.wind.length"]
                y: "= 0.5 - side / 4 / function.wind.width"
            - slice:
                x: ["= 0.5 - side / 4 / function.wind.length", "= 0.5 + side / 4 / function.wind.length"]
                y: "= 0.5 + side / 4 / function.wind.width"
            - slice:
                x: "= 0.5 - side / 4 / function.wind.length"
                y: ["= 0.5 - side / 4 / function.wind.width", "= 0.5 + side / 4 / function.wind.width"]
            - slice:
                x: "= 0.5 + side / 4 / function.wind.length"
                y: ["= 0.5 - side / 4 / function.wind.width", "= 0.5 + side / 4 / function.wind.width"]

  - name: vertical-truss
    for: vertical-truss
    about: two chords and a line of diagonals at about 45 degrees, held at each floor. The chords are what wind adds to the columns
    source: a cantilever under an even load; half of the drift each to bending and shear is our own assumption
    shares: {steel: {grade: {from: steel-grades, by: fy}}}
    let:
      grade: "= row('steel-grades', context.function.steel.grade ?? 'S355')"
      breadth: "= function.wind.breadth"
      top: "= function.wind.storeys * function.wind.storey_height as m"
      panel: "= max(1, min(function.wind.storeys, round(breadth / function.wind.storey_height)))"
      rise: "= panel * function.wind.storey_height as m"
      diagonal: "= sqrt(breadth ^ 2 + rise ^ 2) as m"
      shear: "= function.wind.line * top as kN"
      moment: "= shear * top / 2 as kNm"
    evaluate: {wind: {shear: "= shear", moment: "= moment", drift_limit: "= top / 500 as mm"}}
    elaborate:
      - part: chord
        count: 2
        classes: [column]
        place: {slice: {x: "= index - 1", y: "= index - 1"}}
        next: column
        require:
          loading: {height: "= function.wind.storey_height", storeys: "= function.wind.storeys", live: "= moment / breadth as kN"}
          framing: {material: steel, min_area: "= 250 * function.wind.line * top ^ 3 / (grade.E * breadth ^ 2) as cm2"}
      - part: brace
        classes: [brace]
        place:
          intersection:
            - whole
            - points: >-
                = shape.dimension == nil ? [[0, 0, 0]] : (let ends = [first(shape.corners), last(shape.corners)];
                map(0..ceil(function.wind.storeys / panel),
                [ends[# % 2][0], ends[# % 2][1], shape.min[2] + shape.size_z * min(1, # * panel / function.wind.storeys)]))
        next: column
        require:
          loading: {height: "= diagonal / panel as m", storeys: "= function.wind.storeys", live: "= shear * diagonal / breadth as kN"}
          framing: {material: steel, min_area: "= 500 * shear * diagonal ^ 3 / (grade.E * breadth ^ 2 * rise) as cm2"}

  # Posts and rails each get 40% of the drift of the lowest storey, and the stretching of the posts the rest.
  - name: moment-frame
    for: moment-frame
    about: a frame for wind alone, by the portal method; its members are counted on top of those for weight
    source: the shares of the drift are our own assumption
    let:
      material: "= function.framing.material ?? 'any'"
      height: "= function.wind.storey_height"
      top: "= function.wind.storeys * height as m"
      bays: "= max(1, round(function.wind.breadth / (function.framing.spacing ?? 6)))"
      bay: "= function.wind.breadth / bays as m"
      shear: "= function.wind.line * top as kN"
      post_ei: "= shear * height ^ 2 / (12 * (bays + 1)) * 500 / 0.4 as kN·m2"
      rail_ei: "= shear * height * bay / (12 * bays) * 500 / 0.4 as kN·m2"
      post_ea: "= shear * top ^ 2 / (8 * bay ^ 2 * bays * (bays + 1) * (bays + 2) / 12) * 500 / 0.2 as MN"
      moment: "= 1.5 * shear * height / (2 * bays) as kNm"
      post_run: "= (bays + 1) * top as m"
      rail_run: "= function.wind.storeys * function.wind.breadth as m"

  - name: steel-moment-frame
    parent: moment-frame
    within: {material: [any, steel]}
    shares: {steel: {grade: {from: steel-grades, by: fy}}}
    let:
      grade: "= row('steel-grades', context.function.steel.grade ?? 'S355')"
      sections: "= context.function.sections.catalogue ?? 'european-sections'"
      checks: >-
        = {bending: moment / (min(post.Z_major, rail.Z_major) * grade.fy),
        drift: (0.4 * post_ei / post.I_major + 0.4 * rail_ei / rail.I_major + 0.2 * post_ea / post.A) / grade.E}
    pick:
      post:
        from: "= sections"
        where: ["= grade.E * post.I_major >= post_ei", "= grade.E * post.A >= post_ea", "= 2 * moment <= post.Z_major * grade.fy"]
        least: "= post.mass"
      rail:
        from: "= sections"
        where: ["= grade.E * rail.I_major >= rail_ei", "= 2 * moment <= rail.Z_major * grade.fy"]
        least: "= rail.mass"
    refine:
      section: {post: "= post.name", rail: "= rail.name", grade: "= grade.name"}
      takeoff: {steel: "= post.mass * post_run + rail.mass * rail_run as kg"}
    evaluate: &frame-checks
      strength: {moment: "= moment", utilisation: "= checks.bending"}
      stiffness: {utilisation: "= checks.drift"}
      governing: &governing {check: "= last(sortBy(keys(checks), checks[#]))", ratio: "= max(values(checks))", ok: "= max(values(checks)) <= 1"}

  - name: concrete-moment-frame
    parent: moment-frame
    source: half of the uncracked stiffness and 150 kg/m3 of bars are our own assumptions
    within: {material: [any, concrete]}
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      grade: "= row('concrete-grades', context.function.concrete.grade ?? 'C30/37')"
      checks: >-
        = {bending: moment / (0.1 * grade.fck * min(post.width ^ 3, rail.width * rail.depth ^ 2)),
        drift: (9.6 * post_ei / post.width ^ 4 + 9.6 * rail_ei / (rail.width * rail.depth ^ 3) + 0.2 * post_ea / post.width ^ 2) / grade.E}
    pick:
      post:
        from: square-sections
        where:
          - "= post.width >= 0.3 and grade.E * post.width ^ 4 / 24 >= post_ei"
          - "= grade.E * post.width ^ 2 >= post_ea"
          - "= moment <= 0.1 * grade.fck * post.width ^ 3"
        least: "= post.width"
      rail:
        from: concrete-sections
        where: ["= grade.E * rail.width * rail.depth ^ 3 / 24 >= rail_ei", "= moment <= 0.1 * grade.fck * rail.width * rail.depth ^ 2"]
        least: "= rail.width * rail.depth"
    refine:
      section: {post: "= post.name", rail: "= rail.name", grade: "= grade.name"}
      takeoff:
        concrete: "= (post.width ^ 2 * post_run + rail.width * rail.depth * rail_run) * 2400 as kg"
        rebar: "= (post.width ^ 2 * post_run + rail.width * rail.depth * rail_run) * 150 as kg"
    evaluate: *frame-checks

  - name: concrete-cantilever
    for: [shear-wall, core]
    about: a wall, or a square core of four, thick enough for drift and for bending stress
    source: >-
      a cantilever under an even load. Half of the uncracked stiffness, a stress from wind of at most fck / 4,
      a thickness of 200 to 1000 mm and 80 kg/m3 of bars are our own assumptions
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      grade: "= row('concrete-grades', context.function.concrete.grade ?? 'C30/37')"
      breadth: "= function.wind.breadth"
      top: "= function.wind.storeys * function.wind.storey_height as m"
      inertia_per_thickness: "= breadth ^ 3 * (is('core') ? 2 / 3 : 1 / 12) as m3"
      moment: "= 1.5 * function.wind.line * top ^ 2 / 2 as kNm"
      for_drift: "= 500 * function.wind.line * top ^ 3 / (4 * grade.E * inertia_per_thickness) as mm"
      for_stress: "= moment * breadth / 2 / inertia_per_thickness / (grade.fck / 4) as mm"
      thickness: "= ceil(max(0.2, for_drift, for_stress) * 20 - 1e-9) / 20 as mm"
      volume: "= design.leaf.thickness * breadth * top * (is('core') ? 4 : 1) as m3"
      checks: "= {bending: for_stress / design.leaf.thickness, drift: for_drift / design.leaf.thickness, 'least thickness': 0.2 / design.leaf.thickness}"
    within: {thickness: [null, 1000 mm]}
    refine:
      leaf: {material: concrete, grade: "= grade.name", thickness: "= thickness"}
      size: {length: "= breadth"}
      takeoff: {concrete: "= volume * 2400 as kg", rebar: "= volume * 80 as kg"}
    evaluate:
      strength: {moment: "= moment", utilisation: "= for_stress / design.leaf.thickness"}
      stiffness: {drift: "= top / 500 * for_drift / design.leaf.thickness as mm", utilisation: "= for_drift / design.leaf.thickness"}
      governing: *governing
    governs: "= thickness"
    each: [size, takeoff, strength, stiffness, governing]
