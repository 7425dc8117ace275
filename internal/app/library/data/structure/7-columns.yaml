technologies:
  - name: column
    for: column
    about: pinned and held at each floor; its own weight is part of the dead load given. For early design only
    source: the load factors are our own assumptions
    within: {function.loading.height: [0.3 m, null], function.loading.live: [0 kN, null]}
    let:
      height: "= function.loading.height"
      length: "= height * (function.loading.storeys ?? 1) as m"
      force: "= (1.35 * (function.loading.dead ?? 0) + 1.5 * function.loading.live) * (function.loading.bending_factor ?? 1) as kN"
      material: "= function.framing.material ?? 'any'"
      least_area: "= function.framing.min_area ?? 0 as cm2"

  - name: steel-column
    parent: column
    about: the lightest H section that does not buckle about its weak axis
    source: >-
      the Eurocode 3 buckling curve, as given at rdrr.io/github/shadowboxingskills/civilR. Curve c for every section,
      a depth of at most 1.5 widths, a slenderness of at most 180 and 10% less strength over 40 mm are our own assumptions
    within: {material: [any, steel]}
    let: {grade: &steel "= row('steel-grades', context.function.steel.grade ?? 'S355')"}
    pick:
      s:
        from: "= context.function.sections.catalogue ?? 'european-sections'"
        where:
          - "= s.depth <= 1.5 * s.width and height / s.r_minor <= 180"
          - "= s.A >= least_area"
          - >-
            = let fy = (s.tf ?? 0) > 0.04 ? 0.9 * grade.fy : grade.fy;
            let slender = height / s.r_minor / pi * sqrt(fy / grade.E);
            let phi = (1 + 0.49 * (slender - 0.2) + slender ^ 2) / 2;
            force <= s.A * fy / max(1, phi + sqrt(phi ^ 2 - slender ^ 2))
        least: "= s.mass"
    refine:
      section: {material: steel, grade: "= grade.name", name: "= s.name", depth: "= s.depth", width: "= s.width", area: "= s.A"}
      takeoff: {steel: "= s.mass * length as kg"}
    evaluate:
      strength:
        force: "= force"
        utilisation: >-
          = let fy = (s.tf ?? 0) > 0.04 ? 0.9 * grade.fy : grade.fy;
          let slender = height / s.r_minor / pi * sqrt(fy / grade.E);
          let phi = (1 + 0.49 * (slender - 0.2) + slender ^ 2) / 2;
          force * max(1, phi + sqrt(phi ^ 2 - slender ^ 2)) / (s.A * fy)
    governs: "= force"
    each: [takeoff, strength]

  # With walls of a twelfth of the side b, the area is 11 b2 / 36 and the radius of gyration 0.3758 b.
  - name: box-column
    parent: column
    about: a square box of welded plates, for loads beyond the rolled sections
    source: the same buckling curve; the proportions and 10% less strength for thick plate are our own assumptions
    within: {material: [any, steel]}
    let:
      grade: *steel
      fy: "= 0.9 * grade.fy as MPa"
      slender_at_1m: "= height / 0.3758 / pi * sqrt(fy / grade.E) as m"
    pick:
      s:
        from: square-sections
        where:
          - "= s.width ^ 2 * 11 / 36 >= least_area"
          - >-
            = let slender = slender_at_1m / s.width; let phi = (1 + 0.49 * (slender - 0.2) + slender ^ 2) / 2;
            force <= s.width ^ 2 * 11 / 36 * fy / max(1, phi + sqrt(phi ^ 2 - slender ^ 2))
        least: "= s.width"
    refine:
      section:
        material: steel-plate
        grade: "= grade.name"
        name: "= s.name"
        depth: "= s.depth"
        width: "= s.width"
        wall: "= s.width / 12 as mm"
        area: "= s.width ^ 2 * 11 / 36 as cm2"
      takeoff: {steel-plate: "= s.width ^ 2 * 11 / 36 * length * 7850 as kg"}
    evaluate:
      strength:
        force: "= force"
        utilisation: >-
          = let slender = slender_at_1m / s.width; let phi = (1 + 0.49 * (slender - 0.2) + slender ^ 2) / 2;
          force * max(1, phi + sqrt(phi ^ 2 - slender ^ 2)) / (s.width ^ 2 * 11 / 36 * fy)
    governs: "= force"
    each: [takeoff, strength]

  - name: concrete-column
    parent: column
    about: a stocky square with 2% of bars
    source: the grade catalogue; a side of at least 250 mm and height / 15, and 80% of the squash load, are our own assumptions
    within: {material: [any, concrete]}
    let:
      grade: "= row('concrete-grades', context.function.concrete.grade ?? 'C30/37')"
      stress: "= 0.8 * (0.98 * 0.85 * grade.fck / 1.5 + 0.02 * 435e6) as MPa"
    pick:
      s:
        from: square-sections
        where: ["= s.width >= max(0.25, height / 15)", "= s.width ^ 2 >= least_area", "= force <= stress * s.width ^ 2"]
        least: "= s.width"
    refine:
      section: {material: concrete, grade: "= grade.name", name: "= s.name", depth: "= s.depth", width: "= s.width", area: "= s.width ^ 2 as cm2"}
      takeoff: {concrete: "= s.width ^ 2 * length * 2400 as kg", rebar: "= 1.25 * 0.02 * s.width ^ 2 * length * 7850 as kg"}
    evaluate: {strength: {force: "= force", utilisation: "= force / (stress * s.width ^ 2)"}}
    governs: "= force"
    each: [takeoff, strength]

  - name: glulam-column
    parent: column
    about: the smallest square that does not buckle
    source: the grade catalogue; the buckling curve and a side of at most 800 mm are our own assumptions, after Eurocode 5
    within: {material: [any, timber]}
    let:
      grade: "= row('timber-grades', context.function.timber.grade ?? 'GL24h')"
      fc: "= grade.kmod * grade.fc / grade.gamma as MPa"
      slender_at_1m: "= height * sqrt(12) / pi * sqrt(grade.fc / grade.E05) as m"
    pick:
      s:
        from: square-sections
        where:
          - "= s.width <= 0.8 and s.width ^ 2 >= least_area"
          - >-
            = let slender = slender_at_1m / s.width; let k = (1 + 0.1 * (slender - 0.3) + slender ^ 2) / 2;
            force <= s.width ^ 2 * fc / max(1, k + sqrt(k ^ 2 - slender ^ 2))
        least: "= s.width"
    refine:
      section: {material: glulam, grade: "= grade.name", name: "= s.name", depth: "= s.depth", width: "= s.width", area: "= s.width ^ 2 as cm2"}
      takeoff: {glulam: "= s.width ^ 2 * length * grade.density as kg"}
    evaluate:
      strength:
        force: "= force"
        utilisation: >-
          = let slender = slender_at_1m / s.width; let k = (1 + 0.1 * (slender - 0.3) + slender ^ 2) / 2;
          force * max(1, k + sqrt(k ^ 2 - slender ^ 2)) / (s.width ^ 2 * fc)
    governs: "= force"
    each: [takeoff, strength]

  - name: wall-leaf
    for: bearing-wall
    about: the leaf that bears the load, held at each floor, with its own weight. For early design only
    source: the load factors are our own assumptions
    within: {function.size.height: [0.3 m, null], function.loading.live: [0 kN/m, null]}
    let:
      height: "= function.size.height"
      top: "= height * (function.size.storeys ?? 1) as m"
      load: "= 1.35 * (function.loading.dead ?? 0) + 1.5 * function.loading.live as kN/m"
      face: "= top * (function.size.length ?? 1) as m2"

  - name: block-leaf
    parent: wall-leaf
    about: concrete blockwork
    source: a design stress of 1.5 MPa, which allows for slenderness and eccentricity, and height / 20 are our own assumptions
    within: {thickness: [null, 440 mm]}
    let:
      stress: 1.5 MPa
      density: "= row('materials', 'block').density"
      own_stress: &own-stress "= 1.35 * 9.81 * density * top as MPa"
      thickness: "= ceil(max(0.14, height / 20, load / (stress - own_stress)) * 100 - 1e-9) / 100 as mm"
    when: &stands [{holds: "= own_stress < stress", else: too tall to carry its own weight}]
    refine:
      leaf: {material: block, thickness: "= thickness"}
      takeoff: {block: "= design.leaf.thickness * face * density as kg"}
    evaluate: &leaf-checks {strength: {utilisation: "= (load / design.leaf.thickness + own_stress) / stress"}}
    governs: "= thickness"
    each: [takeoff, strength]

  - name: concrete-leaf
    parent: wall-leaf
    about: lightly reinforced concrete
    source: a design stress of fck / 4, height / 25 and 60 kg/m3 of bars are our own assumptions
    within: {thickness: [null, 600 mm]}
    let:
      stress: "= row('concrete-grades', context.function.concrete.grade ?? 'C30/37').fck / 4 as MPa"
      density: "= row('materials', 'concrete').density"
      own_stress: *own-stress
      thickness: "= ceil(max(0.16, height / 25, load / (stress - own_stress)) * 100 - 1e-9) / 100 as mm"
    when: *stands
    refine:
      leaf: {material: concrete, thickness: "= thickness"}
      takeoff: {concrete: "= design.leaf.thickness * face * density as kg", rebar: "= design.leaf.thickness * face * 60 as kg"}
    evaluate: *leaf-checks
    governs: "= thickness"
    each: [takeoff, strength]

  - name: clt-leaf
    parent: wall-leaf
    about: cross-laminated timber
    source: a design stress of 2.5 MPa, which allows for cross layers and buckling, and height / 30 are our own assumptions
    within: {thickness: [null, 300 mm]}
    let:
      stress: 2.5 MPa
      density: "= row('materials', 'clt').density"
      own_stress: *own-stress
      thickness: "= ceil(max(0.1, height / 30, load / (stress - own_stress)) * 50 - 1e-9) / 50 as mm"
    when: *stands
    refine:
      leaf: {material: clt, thickness: "= thickness"}
      takeoff: {clt: "= design.leaf.thickness * face * density as kg"}
    evaluate: *leaf-checks
    governs: "= thickness"
    each: [takeoff, strength]
