technologies:
  - name: decking
    for: decking
    about: what spans between joists; with no area it is sized for a strip of 1 m. For early design only
    source: finishes and services of 1.5 kPa are our own assumption
    within: {function.loading.span: [0.1 m, null], function.loading.live: [0 kPa, null]}
    let:
      span: "= function.loading.span"
      area: "= function.loading.area ?? (span * (function.loading.width ?? 1)) as m2"
      live: "= function.loading.live"
      dead: "= function.loading.dead ?? 1500 as kPa"
      material: "= function.framing.material ?? 'any'"

  - name: composite-deck
    parent: decking
    about: concrete on a profile of 60 mm, span / 25 deep
    source: >-
      up to 3.6 m, taylorfrancis.com/chapters/mono/10.1201/b12854-17; span / 25, from the TeachBooks vademecum (ontwerp/staal/vloeren.md).
      At least 130 mm, the load, 11 kg/m2 of sheet and 3 kg/m2 of mesh are our own assumptions
    within: {material: [any, steel], span: [null, 3.6 m], live: [null, 7.5 kPa]}
    let:
      depth: "= ceil(max(0.13, span / 25) * 100 - 1e-9) / 100 as mm"
      solid: "= design.plate.depth - 0.03 as mm"
      sheet: 11 kg/m2
      self_weight: &deck-weight "= 25000 * solid + 9.81 * sheet as kPa"
    when: &deck-allowed
      - {holds: "= self_weight <= (function.loading.max_self_weight ?? self_weight)", else: heavier than its supports allow for}
    refine: &composite
      plate: {material: concrete, depth: "= depth", self_weight: "= self_weight"}
      takeoff: {concrete: "= solid * area * 2400 as kg", steel-deck: "= sheet * area as kg", rebar: "= 3 * area as kg"}
    evaluate: {governing: {check: span table, ratio: "= span / 3.6"}}
    governs: "= function.loading.span"
    each: [takeoff, governing]

  - name: deep-composite-deck
    parent: decking
    about: concrete on a deep profile, cast without props
    source: 6 m and 280 to 310 mm, thecivilbuilders.com/2013/02/slabs-deck-types.html; the load and the weights are our own assumptions
    within: {material: [any, steel], span: [3.6 m, 6 m], live: [null, 5 kPa]}
    let: {depth: 300 mm, solid: 125 mm, sheet: 17 kg/m2, self_weight: *deck-weight}
    when: *deck-allowed
    refine: *composite
    evaluate: {governing: {check: span table, ratio: "= span / 6"}}
    governs: "= function.loading.span"
    each: [takeoff, governing]

  - name: roof-deck
    parent: decking
    about: a bare steel profile, for roofs
    source: 38 mm to 3 m and 75 mm to 4.5 m, a steel roof deck manual at vdoc.pub; the load and the weight are our own assumptions
    within: {material: [any, steel], span: [null, 4.5 m], live: [null, 1 kPa]}
    refine:
      plate: {material: steel-deck, depth: "= span <= 3 ? 0.038 : 0.075 as mm", self_weight: 0.11 kPa}
      takeoff: {steel-deck: "= 11 * area as kg"}
    evaluate: {governing: {check: span table, ratio: "= span / (span <= 3 ? 3 : 4.5)"}}
    governs: "= function.loading.span"
    each: [takeoff, governing]

  - name: plywood-deck
    parent: decking
    about: boards of 22 mm
    source: our own assumption
    within: {material: [any, timber], span: [null, 0.6 m], live: [null, 5 kPa]}
    refine:
      plate: {material: plywood, depth: 22 mm, self_weight: 0.14 kPa}
      takeoff: {plywood: "= 0.022 * area * row('materials', 'plywood').density as kg"}
    evaluate: {governing: {check: span table, ratio: "= span / 0.6"}}
    governs: "= function.loading.span"
    each: [takeoff, governing]

  - name: clt-deck
    parent: decking
    about: the thinnest cross-laminated panel for bending, deflection with creep, and vibration
    source: >-
      the span for vibration, 0.11 EI^0.29 / m^0.12, CSA O86 as given at help.woodworks-software.com/WoodWorks/OnlineHelp/Sizer/4227.htm.
      C24 boards, 70% of the solid section, a creep factor of 0.8 and 30% of the live load as lasting are our own assumptions
    within: {material: [any, timber], span: [0.6 m, null]}
    let:
      grade: "= row('timber-grades', 'C24')"
      unit_weight: "= grade.density * 9.81 as kN/m3"
      strength: "= 0.7 * grade.kmod * grade.fm / grade.gamma as MPa"
      modulus: "= 0.7 * grade.E as GPa"
      moment: "= (1.35 * (dead + unit_weight * panel.depth) + 1.5 * live) * span ^ 2 / 8 as kN"
      resistance: "= strength * panel.depth ^ 2 / 6 as kN"
      deflection: "= 5 * (1.8 * (dead + unit_weight * panel.depth) + 1.24 * live) * span ^ 4 / (32 * modulus * panel.depth ^ 3) as mm"
      steady_span: "= 0.11 * (modulus * panel.depth ^ 3 / 12) ^ 0.29 / (grade.density * panel.depth) ^ 0.12 as m"
      checks: "= {bending: moment / resistance, deflection: deflection * 250 / span, vibration: span / steady_span}"
    pick:
      panel:
        from: clt-panels
        where:
          - "= moment <= resistance"
          - "= deflection <= span / 250"
          - "= span <= steady_span"
          - "= function.loading.max_self_weight == nil or unit_weight * panel.depth <= function.loading.max_self_weight"
        least: "= panel.depth"
    refine:
      plate: {material: clt, name: "= panel.name", depth: "= panel.depth", self_weight: "= unit_weight * panel.depth as kPa"}
      takeoff: {clt: "= panel.depth * area * grade.density as kg"}
    evaluate:
      strength: {utilisation: "= checks.bending"}
      stiffness: {deflection: "= deflection", utilisation: "= checks.deflection"}
      governing: {check: "= last(sortBy(keys(checks), checks[#]))", ratio: "= max(values(checks))", ok: "= max(values(checks)) <= 1"}
    governs: "= function.loading.span"
    each: [takeoff, strength, stiffness, governing]
