technologies:
  - name: column
    for: column
    about: pinned and held at each floor; its own weight is part of the dead load given. For early design only
    source: the load factors are our own assumptions
    within:
      function.loading.height: [0.3 m, null]
      function.loading.live: [0 kN, null]
      dead: [0 kN, null]
      dead_point: [0 kN, null]
      live_point: [0 kN, null]
    let:
      dead: "= function.loading.dead ?? 0"
      dead_point: "= function.loading.dead_point ?? 0"
      live_point: "= function.loading.live_point ?? 0"
      height: "= function.loading.height"
      length: "= height * (function.loading.storeys ?? 1) as m"
      force: "= (1.35 * (dead + dead_point) + 1.5 * (function.loading.live + live_point)) * (function.loading.bending_factor ?? 1) as kN"
      material: "= function.framing.material ?? 'any'"
      least_area: "= function.framing.min_area ?? 0 as cm2"

  - name: steel-column
    parent: column
    about: the lightest H section that does not buckle about its weak axis
    source: >-
      the Eurocode 3 buckling curve, as given at rdrr.io/github/shadowboxingskills/civilR. Curve c for every section,
      a depth of at most 1.5 widths, a slenderness of at most 180 and 10% less strength over 40 mm are our own assumptions
    within: {material: [any, steel]}
    accepts: [section]
    shares: {steel: {grade: {from: steel-grades, by: fy}}}
    let:
      <<: &steel-buckling
        grade_name: "= context.function.steel.grade ?? 'S355'"
        grade: &steel "= row('steel-grades', grade_name)"
        slender: "= height / gyration / pi * sqrt(fy / grade.E)"
        phi: "= (1 + 0.49 * (slender - 0.2) + slender ^ 2) / 2"
        resistance: "= area * fy / max(1, phi + sqrt(phi ^ 2 - slender ^ 2)) as kN"
        checks: "= {buckling: force / resistance, slenderness: height / gyration / 180, 'least area': least_area / area}"
      fy: "= (s.tf ?? 0) > 0.04 ? 0.9 * grade.fy : grade.fy as MPa"
      area: "= s.A"
      gyration: "= s.r_minor"
    pick:
      s:
        from: "= context.function.sections.catalogue ?? 'european-sections'"
        where: ["= s.depth <= 1.5 * s.width", "= height / gyration <= 180", "= area >= least_area", "= force <= resistance"]
        least: "= s.mass"
    refine:
      section: {material: steel, grade: "= grade_name", name: "= s.name", depth: "= s.depth", width: "= s.width", area: "= s.A"}
      takeoff: {steel: "= s.mass * length as kg"}
    evaluate: &column-checks
      strength: {force: "= force", utilisation: "= force / resistance"}
      governing: &governing {check: "= last(sortBy(keys(checks), checks[#]))", ratio: "= max(values(checks))", ok: "= max(values(checks)) <= 1"}
    governs: "= force"
    each: [takeoff, strength, governing]

  # With walls of a twelfth of the side b, the area is 11 b2 / 36 and the radius of gyration 0.3758 b.
  - name: box-column
    parent: column
    about: a square box of welded plates, for loads beyond the rolled sections
    source: the same buckling curve; the proportions and 10% less strength for thick plate are our own assumptions
    within: {material: [any, steel]}
    accepts: [section]
    shares: {steel: {grade: {from: steel-grades, by: fy}}}
    let:
      <<: *steel-buckling
      grade: *steel
      fy: "= 0.9 * grade.fy as MPa"
      area: "= s.width ^ 2 * 11 / 36 as cm2"
      gyration: "= 0.3758 * s.width as mm"
      checks: "= {buckling: force / resistance, 'least area': least_area / area}"
    pick:
      s: {from: square-sections, where: ["= area >= least_area", "= force <= resistance"], least: "= s.width"}
    refine:
      section:
        material: steel-plate
        grade: "= grade_name"
        name: "= s.name"
        depth: "= s.depth"
        width: "= s.width"
        wall: "= s.width / 12 as mm"
        area: "= s.width ^ 2 * 11 / 36 as cm2"
      takeoff: {steel-plate: "= area * length * 7850 as kg"}
    evaluate: *column-checks
    governs: "= force"
    each: [takeoff, strength, governing]

  - name: concrete-column
    parent: column
    about: a stocky square with 2% of bars
    source: the grade catalogue; a side of at least 250 mm and height / 15, and 80% of the squash load, are our own assumptions
    within: {material: [any, concrete]}
    accepts: [section]
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      <<: &solid
        area: "= s.width * s.depth as cm2"
        side: "= min(s.width, s.depth) as mm"
      grade_name: "= context.function.concrete.grade ?? 'C30/37'"
      grade: "= row('concrete-grades', grade_name)"
      least_side: "= max(0.25, height / 15) as mm"
      resistance: "= 0.8 * (0.98 * 0.85 * grade.fck / 1.5 + 0.02 * 435e6) * area as kN"
      checks: "= {compression: force / resistance, 'least side': least_side / side, 'least area': least_area / area}"
    pick:
      s:
        from: square-sections
        where: ["= side >= least_side", "= area >= least_area", "= force <= resistance"]
        least: "= area"
        free: [width, depth]
    refine:
      section: {material: concrete, grade: "= grade_name", name: "= s.name", depth: "= s.depth", width: "= s.width", area: "= s.width * s.depth as cm2"}
      takeoff: {concrete: "= area * length * 2400 as kg", rebar: "= 1.25 * 0.02 * area * length * 7850 as kg"}
    evaluate: *column-checks
    governs: "= force"
    each: [takeoff, strength, governing]

  - name: glulam-column
    parent: column
    about: the smallest square that does not buckle
    source: the grade catalogue; the buckling curve and a side of at most 800 mm are our own assumptions, after Eurocode 5
    within: {material: [any, timber]}
    accepts: [section]
    shares: {timber: {grade: {from: timber-grades, by: fm}}}
    let:
      <<: *solid
      grade_name: "= context.function.timber.grade ?? 'GL24h'"
      grade: "= row('timber-grades', grade_name)"
      slender: "= height * sqrt(12) / side / pi * sqrt(grade.fc / grade.E05)"
      k: "= (1 + 0.1 * (slender - 0.3) + slender ^ 2) / 2"
      resistance: "= area * grade.kmod * grade.fc / grade.gamma / max(1, k + sqrt(k ^ 2 - slender ^ 2)) as kN"
      checks: "= {buckling: force / resistance, 'least area': least_area / area}"
    pick:
      s:
        from: square-sections
        where: ["= side <= 0.8 and area >= least_area", "= force <= resistance"]
        least: "= area"
        free: [width, depth]
    refine:
      section: {material: glulam, grade: "= grade_name", name: "= s.name", depth: "= s.depth", width: "= s.width", area: "= s.width * s.depth as cm2"}
      takeoff: {glulam: "= area * length * grade.density as kg"}
    evaluate: *column-checks
    governs: "= force"
    each: [takeoff, strength, governing]

  - name: wall-leaf
    for: bearing-wall
    about: the leaf that bears the load, held at each floor, with its own weight. For early design only
    source: the load factors are our own assumptions
    within:
      height: [0.3 m, null]
      function.loading.live: [0 kN/m, null]
      dead: [0 kN/m, null]
      dead_line: [0 kN/m, null]
      live_line: [0 kN/m, null]
    let:
      dead: "= function.loading.dead ?? 0"
      dead_line: "= function.loading.dead_line ?? 0"
      live_line: "= function.loading.live_line ?? 0"
      height: "= function.size.height ?? shape.size_z ?? function.size.height as m"
      top: "= height * (function.size.storeys ?? 1) as m"
      load: "= 1.35 * (dead + dead_line) + 1.5 * (function.loading.live + live_line) as kN/m"
      face: "= function.size.length == nil ? shape.net_area ?? top : top * function.size.length as m2"

  - name: block-leaf
    parent: wall-leaf
    about: concrete blockwork
    source: a design stress of 1.5 MPa, which allows for slenderness and eccentricity, and height / 20 are our own assumptions
    within: {thickness: [null, 440 mm]}
    let:
      stress: 1.5 MPa
      density: "= row('materials', 'block').density"
      own_stress: &own-stress "= 1.35 * 9.81 * density * top as MPa"
      least: "= max(0.14, height / 20) as mm"
      checks: &leaf-ratios "= {compression: (load / design.leaf.thickness + own_stress) / stress, 'least thickness': least / design.leaf.thickness}"
      thickness: "= ceil(max(least, load / (stress - own_stress)) * 100 - 1e-9) / 100 as mm"
    when: &stands [{holds: "= own_stress < stress", else: too tall to carry its own weight}]
    refine:
      leaf: {material: block, thickness: "= thickness"}
      takeoff: {block: "= design.leaf.thickness * face * density as kg"}
    evaluate: &leaf-checks {strength: {utilisation: "= checks.compression"}, governing: *governing}
    governs: "= thickness"
    each: [takeoff, strength, governing]

  - name: concrete-leaf
    parent: wall-leaf
    about: lightly reinforced concrete
    source: a design stress of fck / 4, height / 25 and 60 kg/m3 of bars are our own assumptions
    within: {thickness: [null, 600 mm]}
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      grade_name: "= context.function.concrete.grade ?? 'C30/37'"
      stress: "= row('concrete-grades', grade_name).fck / 4 as MPa"
      density: "= row('materials', 'concrete').density"
      own_stress: *own-stress
      least: "= max(0.16, height / 25) as mm"
      checks: *leaf-ratios
      thickness: "= ceil(max(least, load / (stress - own_stress)) * 100 - 1e-9) / 100 as mm"
    when: *stands
    refine:
      leaf: {material: concrete, grade: "= grade_name", thickness: "= thickness"}
      takeoff: {concrete: "= design.leaf.thickness * face * density as kg", rebar: "= design.leaf.thickness * face * 60 as kg"}
    evaluate: *leaf-checks
    governs: "= thickness"
    each: [takeoff, strength, governing]

  - name: clt-leaf
    parent: wall-leaf
    about: cross-laminated timber
    source: a design stress of 2.5 MPa, which allows for cross layers and buckling, and height / 30 are our own assumptions
    within: {thickness: [null, 300 mm]}
    let:
      stress: 2.5 MPa
      density: "= row('materials', 'clt').density"
      own_stress: *own-stress
      least: "= max(0.1, height / 30) as mm"
      checks: *leaf-ratios
      thickness: "= ceil(max(least, load / (stress - own_stress)) * 50 - 1e-9) / 50 as mm"
    when: *stands
    refine:
      leaf: {material: clt, thickness: "= thickness"}
      takeoff: {clt: "= design.leaf.thickness * face * density as kg"}
    evaluate: *leaf-checks
    governs: "= thickness"
    each: [takeoff, strength, governing]
