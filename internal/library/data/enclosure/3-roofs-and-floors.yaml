technologies:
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
    refine: *section
    decompose:
      - part: membrane
        classes: [layer]
        refine:
          layer: {material: membrane, thickness: 2 mm}
          takeoff: {membrane: "= 0.002 * area * row('materials', 'membrane').density as kg"}
      - part: insulation
        classes: [layer]
        refine:
          layer: {material: mineral-wool, thickness: "= insulation"}
          takeoff: {mineral-wool: "= insulation * area * row('materials', 'mineral-wool').density as kg"}
    governs: "= -target"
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
    refine: *section
    decompose:
      - part: membrane
        classes: [layer]
        refine:
          layer: {material: membrane, thickness: 2 mm}
          takeoff: {membrane: "= 0.002 * area * row('materials', 'membrane').density as kg"}
      - part: insulation
        classes: [layer]
        refine:
          layer: {material: polyurethane, thickness: "= insulation"}
          takeoff: {polyurethane: "= insulation * area * row('materials', 'polyurethane').density as kg"}
    governs: "= -target"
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
    refine: *section
    decompose:
      - part: slab
        classes: [layer]
        refine:
          layer: {material: concrete, thickness: 150 mm}
          takeoff: {concrete: "= 0.15 * area * row('materials', 'concrete').density as kg"}
      - part: insulation
        classes: [layer]
        refine:
          layer: {material: polystyrene, thickness: "= insulation"}
          takeoff: {polystyrene: "= insulation * area * row('materials', 'polystyrene').density as kg"}
    governs: "= -target"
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
    refine: *section
    decompose:
      - part: slab
        classes: [layer]
        refine:
          layer: {material: concrete, thickness: 150 mm}
          takeoff: {concrete: "= 0.15 * area * row('materials', 'concrete').density as kg"}
      - part: insulation
        classes: [layer]
        refine:
          layer: {material: polyurethane, thickness: "= insulation"}
          takeoff: {polyurethane: "= insulation * area * row('materials', 'polyurethane').density as kg"}
    governs: "= -target"
    each: [thermal, takeoff]
