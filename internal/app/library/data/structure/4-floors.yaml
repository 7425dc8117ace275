technologies:
  - name: floor
    for: floor-slab
    about: one bay, simply supported. For early design only
    source: finishes and services of 1.5 kPa are our own assumption
    within: {function.loading.span: [0.3 m, null], function.loading.width: [0.3 m, null], function.loading.live: [0 kPa, null]}
    let:
      span: "= function.loading.span"
      width: "= function.loading.width"
      live: "= function.loading.live"
      dead: "= function.loading.dead ?? 1500 as kPa"
      frame: "= function.framing.material ?? 'any'"
      supports: "= function.framing.supports ?? 'any'"

  - {name: one-way-floor, parent: floor, about: spans between two sides, within: {supports: [any, two-sides]}}

  - name: two-way-floor
    parent: floor
    about: spans both ways, to four sides or to the corners
    source: the load is shared so that crossing strips deflect alike; sides of at most 2 to 1 are our own assumption
    within: {supports: [any, four-sides, corners], aspect: [1, 2]}
    let:
      long: "= max(span, width) as m"
      short: "= min(span, width) as m"
      aspect: "= long / short"
      share: "= aspect ^ 4 / (1 + aspect ^ 4)"

  - name: deck-on-joists
    parent: one-way-floor
    about: steel joists at up to 3 m under a deck, with no composite action
    source: 4 m and up, from the TeachBooks vademecum (ontwerp/staal/liggers.md); 18 m, the spacing and the allowances are our own assumptions
    within: {frame: [any, steel], span: [4 m, 18 m]}
    let: {made_of: steel, gaps: "= ceil(width / 3 - 1e-9)", deck_weight: 3 kPa, self_weight: 3.5 kPa}
    when: &allowed
      - {holds: "= self_weight <= (function.loading.max_self_weight ?? self_weight)", else: heavier than its supports allow for}
    elaborate: &joists
      - part: joist
        count: "= function.framing.repeats == true ? gaps : gaps + 1"
        classes: [joist]
        place: {slice: {x: "= (index - 1) / gaps"}}
        group: typical
        next: beam
        relate: {supports: decking}
        require:
          loading: {span: "= span", width: "= width / gaps as m", bending_factor: 1}
          framing: {material: "= made_of"}
      - part: decking
        classes: [decking]
        place: whole
        next: decking
        require:
          loading: &deck-loading {span: "= width / gaps as m", area: "= span * width as m2", max_self_weight: "= deck_weight"}
          framing: {material: "= made_of"}

  - name: composite-floor
    parent: one-way-floor
    about: a steel deck that spans the whole bay
    source: the spans are those of the decking
    within: {frame: [any, steel], span: [null, 6 m]}
    let: {made_of: steel}
    elaborate: &deck-alone
      - part: decking
        classes: [decking]
        place: whole
        next: decking
        require:
          loading: {<<: *deck-loading, span: "= span", max_self_weight: "= function.loading.max_self_weight"}
          framing: {material: "= made_of"}

  # In a group of the same design, depth is the common one and needs_depth each member's own.
  - name: one-way-slab
    parent: one-way-floor
    about: a solid slab of span / 26
    source: up to 6 m and span / 22 to 30, from the TeachBooks vademecum (ontwerp/beton/vloeren.md); at least 150 mm and the bars are our own assumptions
    within: {frame: [any, concrete, masonry], span: [2 m, 6 m]}
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      grade: &concrete "= row('concrete-grades', context.function.concrete.grade ?? 'C30/37')"
      needs_depth: "= ceil(max(0.15, span / 26) * 100 - 1e-9) / 100 as mm"
      depth: &common-depth "= design.plate.depth"
      solid: "= depth"
      self_weight: &slab-weight "= 25000 * solid as kPa"
      load: &slab-load "= 1.35 * (dead + self_weight) + 1.5 * live as kPa"
      moment: "= load * span ^ 2 / 8 as kN"
      capacity: &slab-capacity "= 0.167 * grade.fck * (depth - 0.035) ^ 2 as kN"
      bars: &slab-bars "= max(moment / (435e6 * 0.82 * (depth - 0.035)), 0.0015 * solid) as mm2/m"
      ways: 1.5
      checks: &slab-ratios "= {bending: moment / capacity, 'span to depth': needs_depth / depth}"
    when: &slab-holds
      - {holds: "= self_weight <= (function.loading.max_self_weight ?? self_weight)", else: heavier than its supports allow for}
      - {holds: "= moment <= capacity", else: too shallow for the bending moment}
    refine: &slab
      plate: {material: concrete, grade: "= grade.name", depth: "= needs_depth", self_weight: "= self_weight"}
      reinforcement: {main: "= bars"}
      takeoff: {concrete: "= solid * span * width * 2400 as kg", rebar: "= bars * ways * span * width * 7850 as kg"}
    evaluate: &slab-checks
      strength: {utilisation: "= moment / capacity"}
      governing: &governing {check: "= last(sortBy(keys(checks), checks[#]))", ratio: "= max(values(checks))", ok: "= max(values(checks)) <= 1"}
    governs: "= needs_depth"
    each: [reinforcement, takeoff, strength, governing]

  - name: hollow-core
    parent: one-way-floor
    about: precast prestressed planks, by a span table
    source: the TeachBooks vademecum (ontwerp/beton/vloeren.md); an imposed load of at most 5.5 kPa and 5 kg/m2 of strand are our own assumptions
    within: {frame: [any, steel, concrete, masonry], span: [3 m, 18 m], imposed: [null, 5.5 kPa]}
    let: {imposed: "= dead + live as kPa"}
    pick:
      plank:
        from: hollow-core-planks
        where: ["= span <= plank.span", "= plank.weight <= (function.loading.max_self_weight ?? plank.weight)"]
        least: "= plank.depth"
    refine:
      plate: {material: concrete, name: "= plank.name", depth: "= plank.depth", self_weight: "= plank.weight"}
      takeoff: {concrete: "= (plank.weight / 9.81 - 5) * span * width as kg", rebar: "= 5 * span * width as kg"}
    evaluate:
      strength: {utilisation: "= span / plank.span"}
      governing: {check: span table, ratio: "= span / plank.span"}
    governs: "= function.loading.span"
    each: [takeoff, strength, governing]

  - name: ribbed-slab
    parent: one-way-floor
    about: ribs of 150 mm at 600 mm under a topping of 75 mm, span / 23 deep
    source: 6 to 14 m and the depth, from the TeachBooks vademecum (ontwerp/beton/vloeren.md); the ribs and the bars are our own assumptions
    within: {frame: [any, concrete], span: [6 m, 14 m]}
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      grade: *concrete
      needs_depth: "= ceil(span / 23 * 100 - 1e-9) / 100 as mm"
      depth: *common-depth
      solid: "= 0.075 + (depth - 0.075) / 4 as mm"
      self_weight: *slab-weight
      load: *slab-load
      moment: "= load * span ^ 2 / 8 as kN"
      capacity: "= min(0.167 * (depth - 0.035) ^ 2, 0.567 * 0.075 * (depth - 0.0725)) * grade.fck as kN"
      bars: *slab-bars
      ways: 1.5
      checks: *slab-ratios
    when: *slab-holds
    refine: *slab
    evaluate: *slab-checks
    governs: "= needs_depth"
    each: [reinforcement, takeoff, strength, governing]

  - name: timber-joists
    parent: one-way-floor
    about: sawn C24 joists at 400 mm under boards; they are counted, not listed
    source: 2 to 6 m, from the TeachBooks vademecum (ontwerp/hout/liggers.md); the spacing, the weight and 30% of the live load as lasting are our own assumptions
    within: {frame: [any, timber, masonry], span: [2 m, 6 m]}
    let:
      grade: "= row('timber-grades', 'C24')"
      gaps: "= ceil(width / 0.4 - 1e-9)"
      deck_weight: 0.15 kPa
      self_weight: 0.45 kPa
      moment: "= (1.35 * (dead + self_weight) + 1.5 * live) * 0.4 * span ^ 2 / 8 as kNm"
      lasting: "= ((dead + self_weight) * (1 + grade.kdef) + live * (1 + 0.3 * grade.kdef)) * 0.4 as kN/m"
      needs_modulus: "= moment / (grade.kmod * grade.fm / grade.gamma) as cm3"
      needs_inertia: "= 5 * lasting * span ^ 3 * 250 / (384 * grade.E) as cm4"
      checks: "= {bending: needs_modulus / (timber.width * timber.depth ^ 2 / 6), deflection: needs_inertia / (timber.width * timber.depth ^ 3 / 12)}"
    when: *allowed
    pick:
      timber:
        from: sawn-sections
        where: ["= timber.width * timber.depth ^ 2 / 6 >= needs_modulus", "= timber.width * timber.depth ^ 3 / 12 >= needs_inertia"]
        least: "= timber.width * timber.depth"
    refine:
      plate: {material: softwood, name: "= timber.name", depth: "= timber.depth", spacing: "= width / gaps as mm", self_weight: "= self_weight"}
      takeoff: {softwood: "= (gaps + 1) * span * timber.width * timber.depth * grade.density as kg"}
    evaluate:
      strength: {moment: "= moment", utilisation: "= checks.bending"}
      stiffness: {deflection: "= span / 250 * checks.deflection as mm", utilisation: "= checks.deflection"}
      governing: *governing
    elaborate:
      - {part: decking, classes: [decking], place: whole, next: decking, require: {loading: *deck-loading, framing: {material: timber}}}
    governs: "= function.loading.span"
    each: [takeoff, strength, stiffness, governing]

  - name: deck-on-glulam
    parent: one-way-floor
    about: glulam joists at up to 3 m under a timber deck
    source: 6 m and up, from the TeachBooks vademecum (ontwerp/hout/liggers.md); 4 to 18 m, the spacing and the allowances are our own assumptions
    within: {frame: [any, timber, masonry], span: [4 m, 18 m]}
    let: {made_of: timber, gaps: "= ceil(width / 3 - 1e-9)", deck_weight: 0.7 kPa, self_weight: 1.1 kPa}
    when: *allowed
    elaborate: *joists

  - name: clt-floor
    parent: one-way-floor
    about: cross-laminated panels that span the whole bay
    source: the spans are those of the decking
    within: {frame: [any, timber, masonry], span: [2 m, 8 m]}
    let: {made_of: timber}
    elaborate: *deck-alone

  - name: flat-plate
    parent: two-way-floor
    about: a solid slab of span / 30 on columns of 400 mm, continuous over them
    source: >-
      up to 7.6 m at 2.4 kPa and 6.1 m at 4.8 kPa, and span / 30, from secondary pages that cite ACI 318.
      Interpolating, at least 200 mm, the moment and the punching check, with 1% of bars and links, are our own assumptions
    within: {frame: [any, concrete], supports: [any, corners], long: [4.5 m, 7.6 m]}
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      grade: *concrete
      needs_depth: "= ceil(max(0.2, long / 30) * 100 - 1e-9) / 100 as mm"
      depth: *common-depth
      solid: "= depth"
      self_weight: *slab-weight
      load: *slab-load
      moment: "= load * long ^ 2 / 8 as kN"
      capacity: *slab-capacity
      bars: *slab-bars
      ways: 2
      checks: "= {bending: moment / capacity, punching: punching, 'span to depth': needs_depth / depth}"
      effective: "= depth - 0.04 as mm"
      punching: >-
        = 1.15 * load * span * width / ((1.6 + 4 * pi * effective) * effective)
        / (1.5 * 0.12e6 * min(2, 1 + sqrt(0.2 / effective)) * (grade.fck / 1e6) ^ (1 / 3))
    when:
      - {holds: "= long <= 7.6 - 1.5 * min(1, max(0, live / 2400 - 1)) + 1e-9", else: too long a span for this live load}
      - {holds: "= self_weight <= (function.loading.max_self_weight ?? self_weight)", else: heavier than its supports allow for}
      - {holds: "= moment <= capacity", else: too shallow for the bending moment}
      - {holds: "= punching <= 1", else: the columns would punch through}
    refine: *slab
    evaluate:
      strength: {bending: "= moment / capacity", punching: "= punching", utilisation: "= max(moment / capacity, punching)"}
      governing: *governing
    governs: "= needs_depth"
    each: [reinforcement, takeoff, strength, governing]

  - name: two-way-slab
    parent: two-way-floor
    about: a solid slab on four sides, of the shorter span / 30
    source: our own assumption
    within: {frame: [any, concrete], supports: [any, four-sides], long: [3 m, 9 m]}
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      grade: *concrete
      needs_depth: "= ceil(max(0.15, short / 30) * 100 - 1e-9) / 100 as mm"
      depth: *common-depth
      solid: "= depth"
      self_weight: *slab-weight
      load: *slab-load
      moment: "= share * load * short ^ 2 / 8 as kN"
      capacity: *slab-capacity
      bars: *slab-bars
      ways: 2.2
      checks: *slab-ratios
    when: *slab-holds
    refine: *slab
    evaluate: *slab-checks
    governs: "= needs_depth"
    each: [reinforcement, takeoff, strength, governing]

  - name: waffle-slab
    parent: two-way-floor
    about: ribs both ways under a topping of 100 mm, span / 24 deep, solid round the columns
    source: 7.6 to 15 m, from secondary pages (g-wonlinetextbooks.com, zhclg.com); the depth and 45% solid below the topping are our own assumptions
    within: {frame: [any, concrete], long: [7.6 m, 15 m]}
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      grade: *concrete
      needs_depth: "= ceil(long / 24 * 100 - 1e-9) / 100 as mm"
      depth: *common-depth
      solid: "= 0.1 + (depth - 0.1) * 0.45 as mm"
      self_weight: *slab-weight
      load: *slab-load
      moment: "= load * long ^ 2 / 8 as kN"
      capacity: "= min(0.167 * (depth - 0.035) ^ 2, 0.567 * 0.1 * (depth - 0.085)) * grade.fck as kN"
      bars: *slab-bars
      ways: 2
      checks: *slab-ratios
    when: *slab-holds
    refine: *slab
    evaluate: *slab-checks
    governs: "= needs_depth"
    each: [reinforcement, takeoff, strength, governing]

  - name: steel-grillage
    parent: two-way-floor
    about: steel beams both ways at up to 3 m, continuous where they cross, under a deck
    source: our own assumption
    within: {frame: [any, steel], supports: [any, four-sides], long: [6 m, 18 m], aspect: [1, 1.5]}
    let: {made_of: steel, gaps: "= ceil(long / 3 - 1e-9)", cross_gaps: "= ceil(short / 3 - 1e-9)", deck_weight: 3 kPa, self_weight: 3.6 kPa}
    when: *allowed
    elaborate: &grillage
      - part: joist
        count: "= gaps - 1"
        classes: [joist]
        place:
          slice:
            x: ["= span < width ? index / gaps : 0", "= span < width ? index / gaps : 1"]
            y: ["= span < width ? 0 : index / gaps", "= span < width ? 1 : index / gaps"]
        group: typical
        next: beam
        relate: {supports: decking}
        require:
          loading: {span: "= short", width: "= share * long / gaps as m", bending_factor: 1}
          framing: {material: "= made_of"}
      - part: cross
        count: "= cross_gaps - 1"
        classes: [cross-beam]
        place:
          slice:
            x: ["= span < width ? 0 : index / cross_gaps", "= span < width ? 1 : index / cross_gaps"]
            y: ["= span < width ? index / cross_gaps : 0", "= span < width ? index / cross_gaps : 1"]
        group: typical
        next: beam
        relate: {supports: decking}
        require:
          loading: {span: "= long", width: "= (1 - share) * short / cross_gaps as m", bending_factor: 1}
          framing: {material: "= made_of"}
      - part: decking
        classes: [decking]
        place: whole
        next: decking
        require: {loading: {<<: *deck-loading, span: "= long / gaps as m"}, framing: {material: "= made_of"}}

  - name: glulam-grillage
    parent: two-way-floor
    about: glulam beams both ways at up to 3 m, continuous where they cross, under a timber deck
    source: our own assumption
    within: {frame: [any, timber], supports: [any, four-sides], long: [6 m, 15 m], aspect: [1, 1.5]}
    let: {made_of: timber, gaps: "= ceil(long / 3 - 1e-9)", cross_gaps: "= ceil(short / 3 - 1e-9)", deck_weight: 0.7 kPa, self_weight: 1.2 kPa}
    when: *allowed
    elaborate: *grillage
