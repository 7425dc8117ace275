catalogues:
  materials:
    about: what design.takeoff may name; carbon is in kgCO2e for each kg. For early design only
    source: >-
      as each row says: the TeachBooks vademecum (CC BY 4.0); u-value.com/guides/u-value-calculation;
      specklesystems/speckle-embodied-carbon-calculator, divided by our density where it gives a figure for each m3;
      the Inventory of Carbon and Energy, versions 2 and 3, as quoted in a public table; or our own assumption
    file: materials.csv
  concrete-grades:
    about: cylinder strength, mean modulus, and the kgCO2e in a cubic metre
    source: >-
      github.com/pcachim/eurocodepy, eurocodes.json, which also gives the factors 1.5 and 1.15 and 25 kN/m3;
      carbon from specklesystems/speckle-embodied-carbon-calculator, its series for beams and slabs
    rows:
      - {name: C25/30, fck: 25 MPa, E: 31 GPa, carbon: 188}
      - {name: C30/37, fck: 30 MPa, E: 33 GPa, carbon: 220}
      - {name: C35/45, fck: 35 MPa, E: 34 GPa, carbon: 250}
      - {name: C40/50, fck: 40 MPa, E: 35 GPa, carbon: 280}
      - {name: C45/55, fck: 45 MPa, E: 36 GPa, carbon: 298}
      - {name: C50/60, fck: 50 MPa, E: 37 GPa, carbon: 320}
  measures: {about: what a rate is for; dividing by it leaves cost a plain number, source: SI, rows: [{name: kilogram, size: 1 kg}]}

evaluators:
  weight: {own: "= design.takeoff == nil ? nil : sum(values(design.takeoff)) as kg", combine: sum}
  carbon:
    about: that of concrete follows the grade that it was designed in, or else the one that is required of it
    own: >-
      = design.takeoff == nil ? nil : sum(keys(design.takeoff),
      let material = row('materials', #);
      let grade = # != 'concrete' ? nil : design.section.grade ?? design.plate.grade ?? design.leaf.grade ?? context.function.concrete.grade;
      let per_m3 = grade == nil ? nil : row('concrete-grades', grade).carbon;
      design.takeoff[#] * (per_m3 == nil ? material.carbon : per_m3 / material.density)) as kgCO2e
    combine: sum
  cost:
    own: "= design.takeoff == nil ? nil : sum(keys(design.takeoff), design.takeoff[#] / row('measures', 'kilogram').size * row('rates', #).per_kg)"
    combine: sum
  depth:
    for: [floor, slab, beam]
    own: "= is('slab') ? design.plate.depth : (is('beam') and not is('cross-beam') ? design.section.depth : nil) as mm"
    combine: stack

views:
  architecture:
    classes: [building, system, space, floor, floor-slab, column, shear-wall, shear-panel, core, wall, plane, facade-area, opening]
    hide: [loading, carried, reaction, wind, framing, takeoff, strength, stiffness, governing, reinforcement]
  structure:
    classes: [building, structural-system, structural-element, bearing-wall]
    hide: [thermal, build_up]
  services:
    classes: [building, services-system, service-element, space, floor-slab, beam, external-wall, roof, ground-floor, opening]
    hide: [loading, carried, reaction, wind, framing, takeoff, strength, stiffness, governing, reinforcement]
  enclosure:
    classes: [building, enclosure-system, enclosure-element, external-wall, bearing-wall]
    hide: [loading, carried, reaction, wind, framing, strength, stiffness, governing, reinforcement]
  cost:
    classes: [building, system, element]
    components: [brief, size, section, plate, leaf, layer, glazing, takeoff, weight, carbon, cost]
