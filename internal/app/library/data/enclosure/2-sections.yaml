# A section holds the takeoff of its layers, because sections of the same design have identical layers but their own areas.
technologies:
  - name: external-wall
    for: external-wall
    about: layers from outside to inside, with insulation in steps of 10 mm; with no size and no shape it is 1 m2. For early design only
    source: surface resistances from BR 443, as given at u-value.com/guides/u-value-calculation; the default U-value is our own assumption
    within: {target: [0.05 W/m2K, null]}
    let:
      area: &area >-
        = function.size.area ?? (function.size.length == nil or function.size.height == nil ? shape.net_area : nil)
        ?? ((function.size.length ?? 1) * (function.size.height ?? 1) * (function.size.storeys ?? 1)) as m2
      target: "= function.thermal.max_u_value ?? 0.18 as W/m2K"

  - name: cavity-wall
    parent: external-wall
    about: brick and block with a filled cavity
    source: the layers of the worked example at u-value.com/guides/u-value-calculation; the widest cavity is our own assumption
    within: {insulation: [null, 300 mm]}
    let:
      others: >-
        = 0.13 + 0.04
        + 0.102 / row('materials', 'brick').conductivity
        + 0.1 / row('materials', 'block').conductivity
        + 0.013 / row('materials', 'plasterboard').conductivity as m2K/W
      conductivity: "= row('materials', 'mineral-wool').conductivity"
      insulation: &insulation "= ceil(max(0.05, (1 / target - others) * conductivity) * 100 - 1e-9) / 100 as mm"
      thickness: "= insulation + 0.215 as mm"
    refine:
      build_up: &build-up {insulation: "= insulation", thickness: "= thickness"}
      thermal: &thermal {u_value: "= 1 / (others + design.build_up.insulation / conductivity) as W/m2K", area: "= area"}
      takeoff:
        brick: "= 0.102 * area * row('materials', 'brick').density as kg"
        mineral-wool: "= design.build_up.insulation * area * row('materials', 'mineral-wool').density as kg"
        block: "= 0.1 * area * row('materials', 'block').density as kg"
        plasterboard: "= 0.013 * area * row('materials', 'plasterboard').density as kg"
    decompose:
      - {part: brick, classes: [layer], refine: {layer: {material: brick, thickness: 102 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: mineral-wool, thickness: "= insulation"}}}
      - {part: block, classes: [layer], refine: {layer: {material: block, thickness: 100 mm}}}
      - {part: lining, classes: [layer], refine: {layer: {material: plasterboard, thickness: 13 mm}}}
    governs: "= insulation"
    each: [thermal, takeoff]

  - name: timber-frame-wall
    parent: external-wall
    about: boards on a ventilated cavity, which add no resistance, before filled studs
    source: the materials catalogue; the thicknesses and studs in 15% of the layer are our own assumptions
    within: {insulation: [null, 400 mm]}
    let:
      others: >-
        = 0.13 + 0.13
        + 0.012 / row('materials', 'plywood').conductivity
        + 0.013 / row('materials', 'plasterboard').conductivity as m2K/W
      conductivity: "= 0.85 * row('materials', 'mineral-wool').conductivity + 0.15 * row('materials', 'softwood').conductivity as W/mK"
      insulation: *insulation
      thickness: "= insulation + 0.025 + 0.045 as mm"
    refine:
      build_up: *build-up
      thermal: *thermal
      takeoff:
        softwood: "= (0.02 + 0.15 * design.build_up.insulation) * area * row('materials', 'softwood').density as kg"
        plywood: "= 0.012 * area * row('materials', 'plywood').density as kg"
        mineral-wool: "= 0.85 * design.build_up.insulation * area * row('materials', 'mineral-wool').density as kg"
        plasterboard: "= 0.013 * area * row('materials', 'plasterboard').density as kg"
    decompose:
      - {part: boards, classes: [layer], refine: {layer: {material: softwood, thickness: 20 mm}}}
      - {part: sheathing, classes: [layer], refine: {layer: {material: plywood, thickness: 12 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: mineral-wool, thickness: "= insulation"}}}
      - {part: lining, classes: [layer], refine: {layer: {material: plasterboard, thickness: 13 mm}}}
    governs: "= insulation"
    each: [thermal, takeoff]

  - name: rendered-wall
    parent: external-wall
    about: render and insulation outside blockwork
    source: the materials catalogue; the thicknesses are our own assumptions
    within: {insulation: [null, 300 mm]}
    let:
      others: >-
        = 0.13 + 0.04
        + 0.01 / row('materials', 'render').conductivity
        + 0.14 / row('materials', 'block').conductivity
        + 0.013 / row('materials', 'plasterboard').conductivity as m2K/W
      conductivity: "= row('materials', 'mineral-wool').conductivity"
      insulation: *insulation
      thickness: "= insulation + 0.163 as mm"
    refine:
      build_up: *build-up
      thermal: *thermal
      takeoff:
        render: "= 0.01 * area * row('materials', 'render').density as kg"
        mineral-wool: "= design.build_up.insulation * area * row('materials', 'mineral-wool').density as kg"
        block: "= 0.14 * area * row('materials', 'block').density as kg"
        plasterboard: "= 0.013 * area * row('materials', 'plasterboard').density as kg"
    decompose:
      - {part: render, classes: [layer], refine: {layer: {material: render, thickness: 10 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: mineral-wool, thickness: "= insulation"}}}
      - {part: block, classes: [layer], refine: {layer: {material: block, thickness: 140 mm}}}
      - {part: lining, classes: [layer], refine: {layer: {material: plasterboard, thickness: 13 mm}}}
    governs: "= insulation"
    each: [thermal, takeoff]

  - name: leaf-insulation
    for: bearing-wall
    about: what is added outside the leaf that the structure has sized. For early design only
    source: surface resistances from BR 443, as given at u-value.com/guides/u-value-calculation
    within: {target: [0.05 W/m2K, null]}
    when:
      - {holds: "= function.thermal.max_u_value != nil", else: it has no thermal.max_u_value to meet}
      - {holds: "= design.leaf.thickness != nil", else: size its leaf first}
    let:
      area: *area
      target: "= function.thermal.max_u_value ?? 0.18 as W/m2K"

  - name: brick-faced-leaf
    parent: leaf-insulation
    about: brick and a filled cavity outside the leaf
    source: the materials catalogue; the thicknesses are our own assumptions
    within: {insulation: [null, 300 mm]}
    let:
      others: >-
        = 0.13 + 0.04 + design.leaf.thickness / row('materials', design.leaf.material).conductivity
        + 0.102 / row('materials', 'brick').conductivity as m2K/W
      conductivity: "= row('materials', 'mineral-wool').conductivity"
      insulation: *insulation
      thickness: "= insulation + 0.102 + design.leaf.thickness as mm"
    refine:
      build_up: *build-up
      thermal: *thermal
      takeoff:
        brick: "= 0.102 * area * row('materials', 'brick').density as kg"
        mineral-wool: "= design.build_up.insulation * area * row('materials', 'mineral-wool').density as kg"
    decompose:
      - {part: brick, classes: [layer], refine: {layer: {material: brick, thickness: 102 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: mineral-wool, thickness: "= insulation"}}}
    governs: "= insulation"
    each: [thermal, takeoff]

  - name: rendered-leaf
    parent: leaf-insulation
    about: render and insulation outside the leaf
    source: the materials catalogue; the thicknesses are our own assumptions
    within: {insulation: [null, 300 mm]}
    let:
      others: >-
        = 0.13 + 0.04 + design.leaf.thickness / row('materials', design.leaf.material).conductivity
        + 0.01 / row('materials', 'render').conductivity as m2K/W
      conductivity: "= row('materials', 'mineral-wool').conductivity"
      insulation: *insulation
      thickness: "= insulation + 0.01 + design.leaf.thickness as mm"
    refine:
      build_up: *build-up
      thermal: *thermal
      takeoff:
        render: "= 0.01 * area * row('materials', 'render').density as kg"
        mineral-wool: "= design.build_up.insulation * area * row('materials', 'mineral-wool').density as kg"
    decompose:
      - {part: render, classes: [layer], refine: {layer: {material: render, thickness: 10 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: mineral-wool, thickness: "= insulation"}}}
    governs: "= insulation"
    each: [thermal, takeoff]

  - name: roof
    for: roof
    about: a warm flat roof; the deck beneath belongs to the structure and adds no resistance. For early design only
    source: surface resistances from BR 443, as given at u-value.com/guides/u-value-calculation; the default U-value is our own assumption
    within: {target: [0.05 W/m2K, null]}
    let:
      area: *area
      target: "= function.thermal.max_u_value ?? 0.15 as W/m2K"

  - name: mineral-wool-roof
    parent: roof
    about: a membrane on insulation that does not burn
    source: the materials catalogue; the thicknesses are our own assumptions
    within: {insulation: [null, 400 mm]}
    let:
      others: >-
        = 0.1 + 0.04
        + 0.002 / row('materials', 'membrane').conductivity as m2K/W
      conductivity: "= row('materials', 'mineral-wool').conductivity"
      insulation: *insulation
      thickness: "= insulation + 0.002 as mm"
    refine:
      build_up: *build-up
      thermal: *thermal
      takeoff:
        membrane: "= 0.002 * area * row('materials', 'membrane').density as kg"
        mineral-wool: "= design.build_up.insulation * area * row('materials', 'mineral-wool').density as kg"
    decompose:
      - {part: membrane, classes: [layer], refine: {layer: {material: membrane, thickness: 2 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: mineral-wool, thickness: "= insulation"}}}
    governs: "= insulation"
    each: [thermal, takeoff]

  - name: foam-roof
    parent: roof
    about: a membrane on thinner insulation
    source: the materials catalogue; the thicknesses are our own assumptions
    within: {insulation: [null, 300 mm]}
    let:
      others: >-
        = 0.1 + 0.04
        + 0.002 / row('materials', 'membrane').conductivity as m2K/W
      conductivity: "= row('materials', 'polyurethane').conductivity"
      insulation: *insulation
      thickness: "= insulation + 0.002 as mm"
    refine:
      build_up: *build-up
      thermal: *thermal
      takeoff:
        membrane: "= 0.002 * area * row('materials', 'membrane').density as kg"
        polyurethane: "= design.build_up.insulation * area * row('materials', 'polyurethane').density as kg"
    decompose:
      - {part: membrane, classes: [layer], refine: {layer: {material: membrane, thickness: 2 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: polyurethane, thickness: "= insulation"}}}
    governs: "= insulation"
    each: [thermal, takeoff]

  - name: ground-floor
    for: ground-floor
    about: a slab on insulation; the resistance of the ground is left out. For early design only
    source: surface resistances from BR 443, as given at u-value.com/guides/u-value-calculation; the default U-value is our own assumption
    within: {target: [0.05 W/m2K, null]}
    let:
      area: *area
      target: "= function.thermal.max_u_value ?? 0.18 as W/m2K"

  - name: slab-on-polystyrene
    parent: ground-floor
    about: 150 mm of concrete on expanded polystyrene
    source: the materials catalogue; the thicknesses are our own assumptions
    within: {insulation: [null, 400 mm]}
    let:
      others: >-
        = 0.17 + 0.04
        + 0.15 / row('materials', 'concrete').conductivity as m2K/W
      conductivity: "= row('materials', 'polystyrene').conductivity"
      insulation: *insulation
      thickness: "= insulation + 0.15 as mm"
    refine:
      build_up: *build-up
      thermal: *thermal
      takeoff:
        concrete: "= 0.15 * area * row('materials', 'concrete').density as kg"
        polystyrene: "= design.build_up.insulation * area * row('materials', 'polystyrene').density as kg"
    decompose:
      - {part: slab, classes: [layer], refine: {layer: {material: concrete, thickness: 150 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: polystyrene, thickness: "= insulation"}}}
    governs: "= insulation"
    each: [thermal, takeoff]

  - name: slab-on-foam
    parent: ground-floor
    about: 150 mm of concrete on thinner insulation
    source: the materials catalogue; the thicknesses are our own assumptions
    within: {insulation: [null, 300 mm]}
    let:
      others: >-
        = 0.17 + 0.04
        + 0.15 / row('materials', 'concrete').conductivity as m2K/W
      conductivity: "= row('materials', 'polyurethane').conductivity"
      insulation: *insulation
      thickness: "= insulation + 0.15 as mm"
    refine:
      build_up: *build-up
      thermal: *thermal
      takeoff:
        concrete: "= 0.15 * area * row('materials', 'concrete').density as kg"
        polyurethane: "= design.build_up.insulation * area * row('materials', 'polyurethane').density as kg"
    decompose:
      - {part: slab, classes: [layer], refine: {layer: {material: concrete, thickness: 150 mm}}}
      - {part: insulation, classes: [layer], refine: {layer: {material: polyurethane, thickness: "= insulation"}}}
    governs: "= insulation"
    each: [thermal, takeoff]
