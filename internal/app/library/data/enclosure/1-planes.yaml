# Enclosure: planes, areas, sections, layers and openings. For early design only.
# U-values are of plain layers, without ties, fixings or junctions.
catalogues:
  windows:
    about: whole windows; glass is the sum of the panes, and frame the softwood in each m2
    source: 1.7 W/m2K, schoolphysics.co.uk, U values; the rest is our own assumption
    rows:
      - {name: double-low-e, u_value: 1.7 W/m2K, glass: 8 mm, frame: 9 kg/m2}
      - {name: double-argon, u_value: 1.3 W/m2K, glass: 8 mm, frame: 10 kg/m2}
      - {name: triple-argon, u_value: 0.8 W/m2K, glass: 12 mm, frame: 12 kg/m2}

evaluators:
  heat-loss: {own: "= design.thermal.u_value == nil ? nil : design.thermal.u_value * design.thermal.area as W/K", combine: sum}

technologies:
  - name: enclosure
    for: enclosure-system
    about: the six planes of a rectangular block. For early design only
    source: the geometry of the brief
    let: {plan: "= function.brief.length * function.brief.width as m2"}
    decompose:
      - part: side
        count: 2
        place: {slice: {y: "= index - 1"}}
        classes: [facade]
        next: facade
        require:
          size: &face {length: "= function.brief.length", height: "= function.brief.storey_height", storeys: "= function.brief.storeys", glazing: "= function.brief.glazing"}
          thermal: &targets {wall: "= function.thermal.wall", window: "= function.thermal.window"}
      - part: end
        count: 2
        place: {slice: {x: "= index - 1"}}
        classes: [facade]
        next: facade
        require: {size: {<<: *face, length: "= function.brief.width"}, thermal: *targets}
      - part: roof
        classes: [roof]
        place: {slice: {z: 1}}
        next: roof
        require: {size: {area: "= plan"}, thermal: {max_u_value: "= function.thermal.roof"}}
      - part: ground
        classes: [ground-floor]
        place: {slice: {z: 0}}
        next: ground-floor
        require: {size: {area: "= plan"}, thermal: {max_u_value: "= function.thermal.ground"}}

  - name: facade
    for: facade
    about: a plane as one area for each storey
    source: the geometry of the brief
    elaborate:
      - part: area
        count: "= function.size.storeys ?? 1"
        classes: [facade-area]
        place: {slice: {z: ["= (index - 1) / (function.size.storeys ?? 1)", "= index / (function.size.storeys ?? 1)"]}}
        next: facade-area
        require:
          size: {length: "= function.size.length", height: "= function.size.height", glazing: "= function.size.glazing ?? 0"}
          thermal: *targets

  - name: facade-area
    for: facade-area
    about: an opaque section, and one opening that stands for all the windows
    source: the geometry of the brief
    within: {function.size.glazing: [0, 0.95]}
    let: {area: "= function.size.length * function.size.height as m2", sill: "= 0.4 * (1 - function.size.glazing)"}
    decompose:
      - part: wall
        classes: [external-wall]
        place: {difference: [whole, &band {slice: {z: ["= sill", "= sill + function.size.glazing"]}}]}
        next: external-wall
        require: {size: {area: "= area * (1 - function.size.glazing) as m2"}, thermal: {max_u_value: "= function.thermal.wall"}}
      - part: windows
        count: "= function.size.glazing > 0 ? 1 : 0"
        classes: [window]
        place: *band
        next: window
        require: {size: {area: "= area * function.size.glazing as m2"}, thermal: {max_u_value: "= function.thermal.window"}}

  - name: window
    for: window
    about: the simplest window that meets the U-value. For early design only
    source: the windows catalogue; 1.4 W/m2K and a frame that takes 20% of the area are our own assumptions
    let:
      area: >-
        = function.size.area ?? (function.size.length == nil or function.size.height == nil ? shape.net_area : nil)
        ?? ((function.size.length ?? 1) * (function.size.height ?? 1)) as m2
      target: "= function.thermal.max_u_value ?? 1.4 as W/m2K"
    pick: {unit: {from: windows, where: ["= unit.u_value <= target"]}}
    refine:
      glazing: {name: "= unit.name"}
      thermal: {u_value: "= unit.u_value", area: "= area"}
      takeoff: {glass: "= 0.8 * area * unit.glass * row('materials', 'glass').density as kg", softwood: "= area * unit.frame as kg"}
    governs: "= -target"
    each: [takeoff, thermal]
