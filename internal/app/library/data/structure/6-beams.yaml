technologies:
  # Every load is taken as the even one that gives the same moment. For a point load at mid-span that is twice its mean.
  - name: beam
    for: beam
    about: simply supported, and held sideways by the floor. For early design only
    source: deflection of at most span / 250 in all and 0.003 span under live load, from the TeachBooks vademecum (basis_gegevens/belastingen/bruikbaarheidscriteria.md)
    within:
      function.loading.span: [0.3 m, null]
      width: [0 m, null]
      dead_pressure: [0 kPa, null]
      live_pressure: [0 kPa, null]
      dead_line: [0 kN/m, null]
      live_line: [0 kN/m, null]
      dead_point: [0 kN, null]
      live_point: [0 kN, null]
    when:
      - holds: "= function.loading.live != nil or function.loading.live_line != nil or function.loading.live_point != nil"
        else: give loading a live load and the width that it acts on, a live_line or a live_point, or relate it to what it supports
      - holds: "= function.loading.width != nil or (function.loading.live == nil and function.loading.dead == nil)"
        else: give loading the width that its live and dead loads act on
    let:
      span: "= function.loading.span"
      width: "= function.loading.width ?? 0"
      dead_pressure: "= function.loading.dead ?? 0"
      live_pressure: "= function.loading.live ?? 0"
      dead_line: "= function.loading.dead_line ?? 0"
      live_line: "= function.loading.live_line ?? 0"
      dead_point: "= function.loading.dead_point ?? 0"
      live_point: "= function.loading.live_point ?? 0"
      dead: "= dead_pressure * width * (function.loading.bending_factor ?? 1) + dead_line + dead_point * (function.loading.point_factor ?? 2) / span as kN/m"
      live: "= live_pressure * width * (function.loading.bending_factor ?? 1) + live_line + live_point * (function.loading.point_factor ?? 2) / span as kN/m"
      material: "= function.framing.material ?? 'any'"
      deepest: "= min(function.framing.max_depth ?? span, span / 3) as mm"
      most_deflection: "= span / 250 as mm"
      most_live_deflection: "= 0.003 * span as mm"
      sag: "= 5 * span ^ 4 / 384 as m4"

  # A flange wider than 10 epsilon thicknesses each side buckles before it yields through, so it gets the elastic modulus.
  - name: steel-beam
    parent: beam
    about: the lightest rolled section for bending, shear and deflection, with its own weight
    source: the section and grade catalogues; the limit on flanges is our own assumption, after Eurocode 3
    within: {material: [any, steel]}
    accepts: [section]
    shares: {steel: {grade: {from: steel-grades, by: fy}}}
    let:
      <<: &beam-actions
        moment: "= (1.35 * (dead + own_weight) + 1.5 * live) * span ^ 2 / 8 as kNm"
        shear: "= (1.35 * (dead + own_weight) + 1.5 * live) * span / 2 as kN"
        checks: >-
          = {bending: moment / moment_resistance, shear: shear / shear_resistance,
          deflection: deflection / most_deflection, 'live deflection': live_deflection / most_live_deflection}
      grade_name: "= context.function.steel.grade ?? 'S355'"
      grade: "= row('steel-grades', grade_name)"
      stocky: "= 10 * sqrt(235e6 / grade.fy)"
      own_weight: "= 9.81 * s.mass as kN/m"
      moment_resistance: "= grade.fy * (s.tf == nil or (s.width - s.tw) / 2 <= stocky * s.tf ? s.Z_major : s.S_major) as kNm"
      shear_resistance: "= grade.fy / sqrt(3) * (s.tw == nil ? s.A / 5 : s.depth * s.tw) as kN"
      deflection: "= (dead + own_weight + live) * sag / (grade.E * s.I_major) as mm"
      live_deflection: "= live * sag / (grade.E * s.I_major) as mm"
    pick:
      s:
        from: "= context.function.sections.catalogue ?? 'european-sections'"
        where: &beam-holds
          - "= moment <= moment_resistance"
          - "= shear <= shear_resistance"
          - "= deflection <= most_deflection"
          - "= live_deflection <= most_live_deflection"
          - "= s.depth <= deepest"
        least: "= s.mass"
    refine:
      section: {material: steel, grade: "= grade_name", name: "= s.name", depth: "= s.depth", width: "= s.width", mass: "= s.mass"}
      takeoff: {steel: "= s.mass * span as kg"}
    evaluate: &beam-checks
      strength: {moment: "= moment", utilisation: "= max(checks.bending, checks.shear)"}
      stiffness: {deflection: "= deflection", utilisation: "= max(checks.deflection, checks['live deflection'] ?? 0)"}
      governing: {check: "= last(sortBy(keys(checks), checks[#]))", ratio: "= max(values(checks))", ok: "= max(values(checks)) <= 1"}
    governs: &beam-moment "= (1.35 * dead + 1.5 * live) * span ^ 2"
    each: [takeoff, strength, stiffness, governing]

  - name: glulam-beam
    parent: beam
    about: the smallest section for bending, shear and deflection with creep, with its own weight
    source: >-
      the grade catalogue. Two thirds of the width in shear, 10% more deflection for shear
      and 30% of the live load as lasting are our own assumptions
    within: {material: [any, timber], span: [null, 30 m]}
    accepts: [section]
    shares: {timber: {grade: {from: timber-grades, by: fm}}}
    let:
      <<: *beam-actions
      grade_name: "= context.function.timber.grade ?? 'GL24h'"
      grade: "= row('timber-grades', grade_name)"
      own_weight: "= grade.density * 9.81 * s.width * s.depth as kN/m"
      moment_resistance: "= grade.kmod * grade.fm / grade.gamma * s.width * s.depth ^ 2 / 6 as kNm"
      shear_resistance: "= grade.kmod * grade.fv / grade.gamma * s.width * s.depth * 4 / 9 as kN"
      flexibility: "= 1.1 * sag / (grade.E * s.width * s.depth ^ 3 / 12)"
      deflection: "= ((dead + own_weight) * (1 + grade.kdef) + live * (1 + 0.3 * grade.kdef)) * flexibility as mm"
      live_deflection: "= live * flexibility as mm"
    pick:
      s: {from: glulam-sections, where: *beam-holds, least: "= s.width * s.depth", free: [width, depth]}
    refine:
      section: {material: glulam, grade: "= grade_name", name: "= s.name", depth: "= s.depth", width: "= s.width"}
      takeoff: {glulam: "= s.width * s.depth * span * grade.density as kg"}
    evaluate: *beam-checks
    governs: *beam-moment
    each: [takeoff, strength, stiffness, governing]

  - name: concrete-beam
    parent: beam
    about: the smallest rectangle that needs no compression bars, for bending, shear and lasting deflection, with its own weight
    source: >-
      the grade catalogue. M at most 0.167 fck b d2, shear at most 0.12 fck b d, a quarter of the uncracked stiffness,
      30% of the live load as lasting, bars of 500 MPa and 60% more for links and laps are our own assumptions
    within: {material: [any, concrete], span: [null, 15 m]}
    accepts: [section]
    shares: {concrete: {grade: {from: concrete-grades, by: fck}}}
    let:
      <<: *beam-actions
      grade_name: "= context.function.concrete.grade ?? 'C30/37'"
      grade: "= row('concrete-grades', grade_name)"
      own_weight: "= 25000 * s.width * s.depth as kN/m"
      effective: "= max(0.001, s.depth - 0.06) as mm"
      moment_resistance: "= 0.167 * grade.fck * s.width * effective ^ 2 as kNm"
      shear_resistance: "= 0.12 * grade.fck * s.width * effective as kN"
      deflection: "= (dead + own_weight + 0.3 * live) * sag / (grade.E * s.width * s.depth ^ 3 / 48) as mm"
      checks: "= {bending: moment / moment_resistance, shear: shear / shear_resistance, deflection: deflection / most_deflection}"
    pick:
      s:
        from: concrete-sections
        where: ["= moment <= moment_resistance", "= shear <= shear_resistance", "= deflection <= most_deflection", "= s.depth <= deepest"]
        least: "= s.width * s.depth"
        free: [width, depth]
    refine:
      section: {material: concrete, grade: "= grade_name", name: "= s.name", depth: "= s.depth", width: "= s.width"}
      reinforcement: {main: "= max(0.0015 * s.width * s.depth, moment / (435e6 * 0.82 * effective)) as mm2"}
      takeoff: {concrete: "= s.width * s.depth * span * 2400 as kg", rebar: "= 1.6 * design.reinforcement.main * span * 7850 as kg"}
    evaluate: *beam-checks
    governs: *beam-moment
    each: [reinforcement, takeoff, strength, stiffness, governing]
