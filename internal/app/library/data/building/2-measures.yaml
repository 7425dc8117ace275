catalogues:
  materials:
    about: what design.takeoff may name; carbon is in kgCO2e for each kg. For early design only
    source: >-
      as each row says: the TeachBooks vademecum (CC BY 4.0); u-value.com/guides/u-value-calculation;
      specklesystems/speckle-embodied-carbon-calculator, divided by our density where it gives a figure for each m3;
      the Inventory of Carbon and Energy, versions 2 and 3, as quoted in a public table; or our own assumption
    file: materials.csv
  measures: {about: what a rate is for; dividing by it leaves cost a plain number, source: SI, rows: [{name: kilogram, size: 1 kg}]}

evaluators:
  weight: {own: "= design.takeoff == nil ? nil : sum(values(design.takeoff)) as kg", combine: sum}
  carbon:
    own: "= design.takeoff == nil ? nil : sum(keys(design.takeoff), design.takeoff[#] * row('materials', #).carbon) as kgCO2e"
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
    hide: [loading, wind, framing, takeoff, strength, stiffness, reinforcement]
  structure:
    classes: [building, structural-system, structural-element, bearing-wall]
    hide: [thermal, build_up]
  services:
    classes: [building, services-system, service-element, space, floor-slab, beam, external-wall, roof, ground-floor, opening]
    hide: [loading, wind, framing, takeoff, strength, stiffness, reinforcement]
  enclosure:
    classes: [building, enclosure-system, enclosure-element, external-wall, bearing-wall]
    hide: [loading, wind, framing, strength, stiffness, reinforcement]
  cost:
    classes: [building, system, element]
    components: [brief, size, section, plate, leaf, layer, glazing, takeoff, weight, carbon, cost]
