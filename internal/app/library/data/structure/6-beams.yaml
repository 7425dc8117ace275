technologies:
  - name: beam
    for: beam
    about: simply supported, evenly loaded, and held sideways by the floor. For early design only
    source: deflection of at most span / 250 in all and 0.003 span under live load, from the TeachBooks vademecum (basis_gegevens/belastingen/bruikbaarheidscriteria.md)
    within: {function.loading.span: [0.3 m, null]}
    when:
      - holds: "= (function.loading.live != nil and function.loading.width != nil) or function.loading.live_line != nil"
        else: give loading a live load and the width that it acts on, or a live_line
    let:
      span: "= function.loading.span"
      dead: "= (function.loading.dead ?? 0) * (function.loading.width ?? 0) + (function.loading.dead_line ?? 0) as kN/m"
      live: "= (function.loading.live ?? 0) * (function.loading.width ?? 0) + (function.loading.live_line ?? 0) as kN/m"
      material: "= function.framing.material ?? 'any'"
      deepest: "= min(function.framing.max_depth ?? span, span / 3) as mm"
      sag: "= 5 * span ^ 4 / 384 as m4"

  # A flange wider than 10 epsilon thicknesses each side buckles before it yields through, so it gets the elastic modulus.
  - name: steel-beam
    parent: beam
    about: the lightest rolled section for bending, shear and deflection, with its own weight
    source: the section and grade catalogues; the limit on flanges is our own assumption, after Eurocode 3
    within: {material: [any, steel]}
    let:
      grade: "= row('steel-grades', context.function.steel.grade ?? 'S355')"
      stocky: "= 10 * sqrt(235e6 / grade.fy)"
    pick:
      s:
        from: "= context.function.sections.catalogue ?? 'european-sections'"
        where:
          - >-
            = (1.35 * (dead + 9.81 * s.mass) + 1.5 * live) * span ^ 2 / 8
            <= grade.fy * (s.tf == nil or (s.width - s.tw) / 2 <= stocky * s.tf ? s.Z_major : s.S_major)
          - "= (1.35 * (dead + 9.81 * s.mass) + 1.5 * live) * span / 2 <= grade.fy / sqrt(3) * (s.tw == nil ? s.A / 5 : s.depth * s.tw)"
          - "= (dead + 9.81 * s.mass + live) * sag / (grade.E * s.I_major) <= span / 250"
          - "= live * sag / (grade.E * s.I_major) <= 0.003 * span"
          - "= s.depth <= deepest"
        least: "= s.mass"
    refine:
      section: {material: steel, grade: "= grade.name", name: "= s.name", depth: "= s.depth", width: "= s.width", mass: "= s.mass"}
      takeoff: {steel: "= s.mass * span as kg"}
    evaluate:
      strength:
        moment: "= (1.35 * (dead + 9.81 * s.mass) + 1.5 * live) * span ^ 2 / 8 as kNm"
        utilisation: >-
          = let load = 1.35 * (dead + 9.81 * s.mass) + 1.5 * live;
          max(load * span ^ 2 / 8 / (grade.fy * (s.tf == nil or (s.width - s.tw) / 2 <= stocky * s.tf ? s.Z_major : s.S_major)),
          load * span / 2 / (grade.fy / sqrt(3) * (s.tw == nil ? s.A / 5 : s.depth * s.tw)))
      stiffness:
        deflection: "= (dead + 9.81 * s.mass + live) * sag / (grade.E * s.I_major) as mm"
        utilisation: "= max((dead + 9.81 * s.mass + live) * 250, live / 0.003) * sag / (grade.E * s.I_major * span)"
    governs: &beam-moment "= (1.35 * dead + 1.5 * live) * span ^ 2"
    each: [takeoff, strength, stiffness]

  - name: glulam-beam
    parent: beam
    about: the smallest section for bending, shear and deflection with creep, with its own weight
    source: >-
      the grade catalogue. Two thirds of the width in shear, 10% more deflection for shear
      and 30% of the live load as lasting are our own assumptions
    within: {material: [any, timber], span: [null, 30 m]}
    let:
      grade: "= row('timber-grades', context.function.timber.grade ?? 'GL24h')"
      unit_weight: "= grade.density * 9.81 as kN/m3"
      fm: "= grade.kmod * grade.fm / grade.gamma as MPa"
      fv: "= grade.kmod * grade.fv / grade.gamma as MPa"
      lasting_live: "= live * (1 + 0.3 * grade.kdef) as kN/m"
    pick:
      s:
        from: glulam-sections
        where:
          - "= (1.35 * (dead + unit_weight * s.width * s.depth) + 1.5 * live) * span ^ 2 / 8 <= fm * s.width * s.depth ^ 2 / 6"
          - "= (1.35 * (dead + unit_weight * s.width * s.depth) + 1.5 * live) * span / 2 <= fv * s.width * s.depth * 4 / 9"
          - >-
            = ((dead + unit_weight * s.width * s.depth) * (1 + grade.kdef) + lasting_live)
            * 1.1 * sag / (grade.E * s.width * s.depth ^ 3 / 12) <= span / 250
          - "= live * 1.1 * sag / (grade.E * s.width * s.depth ^ 3 / 12) <= 0.003 * span"
          - "= s.depth <= deepest"
        least: "= s.width * s.depth"
    refine:
      section: {material: glulam, grade: "= grade.name", name: "= s.name", depth: "= s.depth", width: "= s.width"}
      takeoff: {glulam: "= s.width * s.depth * span * grade.density as kg"}
    evaluate:
      strength:
        moment: "= (1.35 * (dead + unit_weight * s.width * s.depth) + 1.5 * live) * span ^ 2 / 8 as kNm"
        utilisation: >-
          = (1.35 * (dead + unit_weight * s.width * s.depth) + 1.5 * live) * span
          * max(span / 8 / (fm * s.width * s.depth ^ 2 / 6), 1 / 2 / (fv * s.width * s.depth * 4 / 9))
      stiffness:
        deflection: >-
          = ((dead + unit_weight * s.width * s.depth) * (1 + grade.kdef) + lasting_live)
          * 1.1 * sag / (grade.E * s.width * s.depth ^ 3 / 12) as mm
        utilisation: >-
          = max(((dead + unit_weight * s.width * s.depth) * (1 + grade.kdef) + lasting_live) * 250, live / 0.003)
          * 1.1 * sag / (grade.E * s.width * s.depth ^ 3 / 12 * span)
    governs: *beam-moment
    each: [takeoff, strength, stiffness]

  - name: concrete-beam
    parent: beam
    about: the smallest rectangle that needs no compression bars, for bending, shear and lasting deflection, with its own weight
    source: >-
      the grade catalogue. M at most 0.167 fck b d2, shear at most 0.12 fck b d, a quarter of the uncracked stiffness,
      30% of the live load as lasting, bars of 500 MPa and 60% more for links and laps are our own assumptions
    within: {material: [any, concrete], span: [null, 15 m]}
    let: {grade: "= row('concrete-grades', context.function.concrete.grade ?? 'C30/37')"}
    pick:
      s:
        from: concrete-sections
        where:
          - "= (1.35 * (dead + 25000 * s.width * s.depth) + 1.5 * live) * span ^ 2 / 8 <= 0.167 * grade.fck * s.width * (s.depth - 0.06) ^ 2"
          - "= (1.35 * (dead + 25000 * s.width * s.depth) + 1.5 * live) * span / 2 <= 0.12 * grade.fck * s.width * (s.depth - 0.06)"
          - "= (dead + 25000 * s.width * s.depth + 0.3 * live) * sag / (grade.E * s.width * s.depth ^ 3 / 48) <= span / 250"
          - "= s.depth <= deepest"
        least: "= s.width * s.depth"
    refine:
      section: {material: concrete, grade: "= grade.name", name: "= s.name", depth: "= s.depth", width: "= s.width"}
      reinforcement:
        main: >-
          = max(0.0015 * s.width * s.depth,
          (1.35 * (dead + 25000 * s.width * s.depth) + 1.5 * live) * span ^ 2 / 8 / (435e6 * 0.82 * (s.depth - 0.06))) as mm2
      takeoff: {concrete: "= s.width * s.depth * span * 2400 as kg", rebar: "= 1.6 * design.reinforcement.main * span * 7850 as kg"}
    evaluate:
      strength:
        moment: "= (1.35 * (dead + 25000 * s.width * s.depth) + 1.5 * live) * span ^ 2 / 8 as kNm"
        utilisation: >-
          = (1.35 * (dead + 25000 * s.width * s.depth) + 1.5 * live) * span / (grade.fck * s.width * (s.depth - 0.06))
          * max(span / 8 / (0.167 * (s.depth - 0.06)), 1 / 2 / 0.12)
      stiffness:
        deflection: "= (dead + 25000 * s.width * s.depth + 0.3 * live) * sag / (grade.E * s.width * s.depth ^ 3 / 48) as mm"
        utilisation: "= (dead + 25000 * s.width * s.depth + 0.3 * live) * sag / (grade.E * s.width * s.depth ^ 3 / 48) * 250 / span"
    governs: *beam-moment
    each: [reinforcement, takeoff, strength, stiffness]
