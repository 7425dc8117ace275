# The building, its four systems and its spaces. For early design only.
classes:
  building:
    behaviour: shelters its spaces; function.brief gives its storeys, and its length and width unless its shape does
    constraints:
      - {holds: "= function.brief.storey_height >= 2.7", else: a storey under 2.7 m leaves no room for a floor and a ceiling}
  system: {behaviour: one of the four sets of elements that make a building}
  structural-system: {is: system, behaviour: carries weight and wind to the ground}
  enclosure-system: {is: system, behaviour: parts inside from outside}
  services-system: {is: system, behaviour: "brings air, water, heat and power"}
  interior-system: {is: system, behaviour: divides and finishes the spaces}

  space:
    behaviour: a volume that people use
    constraints:
      - {holds: "= design.size.height >= 2.1", else: too low to stand and move in}
  room: {is: space}
  office: {is: room, behaviour: desk work}
  meeting-room: {is: room}
  classroom: {is: room}
  living-room: {is: room}
  bedroom: {is: room}
  kitchen: {is: room, behaviour: where food is prepared}
  washroom: {is: room}
  circulation: {is: space, behaviour: leads to other spaces}
  corridor:
    is: circulation
    constraints:
      - {holds: "= design.size.width >= 1.2", else: too narrow for two people to pass}
  lobby: {is: circulation}
  stair: {is: circulation}
  store-room: {is: space}
  plant-room: {is: space, behaviour: holds the equipment of the services}
  hvac-zone: {is: space, behaviour: is heated and cooled as one}
  shaft: {is: space, behaviour: takes lifts or services between storeys}

  element: {behaviour: "a physical part; design.takeoff gives the mass of each of its own materials"}
  structural-element: {is: element}
  joist: {is: beam, behaviour: carries decking}
  girder: {is: beam, behaviour: carries a floor to the columns}
  cross-beam: {is: beam, behaviour: lies within the depth of the beams that it crosses}
  brace: {is: column, behaviour: a diagonal that carries the shear of the wind}
  lateral-system: {is: structural-element, behaviour: carries wind to the ground}
  vertical-truss: {is: structural-element, behaviour: a braced cantilever in one plane}
  moment-frame: {is: structural-element, behaviour: posts and rails with rigid joints in one plane}
  shear-wall: {is: structural-element, behaviour: a solid cantilever in one plane}
  shear-panel: {is: structural-element, behaviour: a timber wall that its lateral system sizes and weighs}
  core: {is: structural-element, behaviour: a hollow cantilever round the lifts and stairs}

  external-wall: {is: wall, behaviour: an opaque section of a facade}
  partition: {is: wall, behaviour: parts two spaces and carries only itself}

  enclosure-element: {is: element}
  plane: {is: enclosure-element, behaviour: one face of the enclosure}
  facade: {is: plane}
  roof: {is: plane}
  ground-floor: {is: plane}
  facade-area: {is: enclosure-element, behaviour: "one storey of a facade, of wall and openings"}
  layer: {is: enclosure-element, behaviour: one material in a section}
  opening: {is: enclosure-element}
  window: {is: opening}
  door: {is: opening}

  service-element: {is: element}
  duct: {is: service-element}
  pipe: {is: service-element}
  equipment: {is: service-element}

technologies:
  - name: whole-building
    for: building
    about: a rectangular block as four systems. For early design only
    source: the defaults are our own assumptions, for an office
    within:
      function.brief.storeys: [1, 110]
      length: [3 m, null]
      width: [3 m, null]
    when:
      - {holds: "= function.brief.storeys == floor(function.brief.storeys)", else: storeys must be a whole number}
    let:
      spans_x: >-
        = let lines = function.brief.lines_x;
        lines == nil ? function.brief.spans_x : map(1..len(lines) - 1, distance(lines[# - 1], lines[#]))
      spans_y: >-
        = let lines = function.brief.lines_y;
        lines == nil ? function.brief.spans_y : map(1..len(lines) - 1, distance(lines[# - 1], lines[#]))
      length: "= function.brief.length ?? shape.size_x ?? (spans_x == nil ? function.brief.length : sum(spans_x)) as m"
      width: "= function.brief.width ?? shape.size_y ?? (spans_y == nil ? function.brief.width : sum(spans_y)) as m"
      storey_height: "= function.brief.storey_height ?? (shape.dimension == 3 ? shape.size_z / function.brief.storeys : 3.5) as m"
      floor_area: "= function.brief.storeys * length * width as m2"
    decompose:
      - part: structure
        classes: [structural-system]
        place: whole
        require:
          brief:
            storeys: "= function.brief.storeys"
            length: "= length"
            width: "= width"
            storey_height: "= storey_height"
            spans_x: "= spans_x"
            spans_y: "= spans_y"
            bay_x: "= spans_x == nil ? function.brief.bay_x ?? 6 : nil as m"
            bay_y: "= spans_y == nil ? function.brief.bay_y ?? 7.5 : nil as m"
            live: "= function.brief.live ?? 3000 as kPa"
            dead: "= function.brief.dead ?? 1500 as kPa"
            wind: "= function.brief.wind ?? 1200 as kPa"
      - part: enclosure
        classes: [enclosure-system]
        place: whole
        require:
          brief:
            storeys: "= function.brief.storeys"
            length: "= length"
            width: "= width"
            storey_height: "= storey_height"
            glazing: "= function.brief.glazing ?? 0.35"
          thermal:
            wall: "= function.thermal.max_u_value ?? 0.18 as W/m2K"
            roof: "= function.thermal.roof ?? 0.15 as W/m2K"
            ground: "= function.thermal.ground ?? 0.18 as W/m2K"
            window: "= function.thermal.window ?? 1.4 as W/m2K"
      - {part: services, classes: [services-system], require: {brief: {floor_area: "= floor_area"}}}
      - {part: interior, classes: [interior-system], require: {brief: {floor_area: "= floor_area"}}}
