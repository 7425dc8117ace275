technologies:
  - name: structure
    for: structural-system
    about: what carries a rectangular block, on an even grid no coarser than bay_x by bay_y. For early design only
    source: the even grid is our own assumption
    let:
      storeys: "= function.brief.storeys"
      height: "= function.brief.storey_height"
      bays_x: "= ceil(function.brief.length / function.brief.bay_x - 1e-9)"
      bays_y: "= ceil(function.brief.width / function.brief.bay_y - 1e-9)"
      bay_x: "= function.brief.length / bays_x as m"
      bay_y: "= function.brief.width / bays_y as m"

  # Columns are sized before the floor is chosen, so each frame allows a weight for it, to which the floor is then held.
  - name: steel-frame
    parent: structure
    about: steel columns and beams with pinned joints
    source: the allowances are our own assumptions
    let: {material: steel, floor_weight: 3.75 kPa, frame_weight: 0.5 kPa}
    elaborate: &frame
      - part: floor
        count: "= storeys"
        classes: [floor]
        place: &level {slice: {z: "= index / storeys"}}
        next: floor-framing
        require:
          grid: &grid {bays_x: "= bays_x", bays_y: "= bays_y", bay_x: "= bay_x", bay_y: "= bay_y", storey_height: "= height"}
          loading: &floor-loading {live: "= function.brief.live", dead: "= function.brief.dead", floor_weight: "= floor_weight"}
          framing: {material: "= material"}
      - part: tier
        count: "= ceil(storeys / 3)"
        classes: [column-tier]
        place: {slice: {z: ["= 3 * (index - 1) / storeys", "= min(1, 3 * index / storeys)"]}}
        group: similar
        next: tier-columns
        require:
          grid: *grid
          loading:
            floors: "= storeys - 3 * (index - 1)"
            storeys: "= min(3, storeys - 3 * (index - 1))"
            live: "= function.brief.live"
            dead: "= function.brief.dead + floor_weight + frame_weight as kPa"
          framing: {material: "= material"}
      - &stability
        part: stability
        classes: [lateral-system]
        place: whole
        next: lateral-system
        require:
          wind:
            storeys: "= storeys"
            storey_height: "= height"
            length: "= function.brief.length"
            width: "= function.brief.width"
            bay: "= min(bay_x, bay_y) as m"
            pressure: "= function.brief.wind"
          framing: {material: "= material"}

  - name: concrete-frame
    parent: structure
    about: columns and floors cast in place
    source: up to 65 storeys, zhclg.com/concrete-formwork/type-i-structure-rigid-frame-system.htm; the allowances are our own assumptions
    within: {storeys: [1, 65]}
    let:
      material: concrete
      floor_weight: "= min(8000, max(5200, 25000 * max(bay_x, bay_y) / 26 + 400)) as kPa"
      frame_weight: 1.5 kPa
    elaborate: *frame

  - name: timber-frame
    parent: structure
    about: glulam columns and beams
    source: the storeys and the allowances are our own assumptions
    within: {storeys: [1, 12]}
    let: {material: timber, floor_weight: 1.5 kPa, frame_weight: 0.3 kPa}
    elaborate: *frame

  - name: bearing-walls
    parent: structure
    about: floors that span between walls along the length, with no columns
    source: the storeys and the allowance are our own assumptions
    within: {storeys: [1, 4], bay_y: [null, 9 m]}
    let:
      material: masonry
      floor_weight: 3.75 kPa
      strip: "= bays_y > 1 ? bay_y : bay_y / 2 as m"
    elaborate:
      - part: floor
        count: "= storeys"
        classes: [floor]
        place: *level
        next: floor-framing
        require: {grid: *grid, loading: *floor-loading, framing: {material: "= material"}}
      - part: wall
        count: "= bays_y + 1"
        classes: [bearing-wall]
        place: {slice: {y: "= (index - 1) / bays_y"}}
        next: wall-leaf
        require:
          size: {length: "= function.brief.length", height: "= height", storeys: "= storeys"}
          loading:
            dead: "= storeys * strip * (function.brief.dead + floor_weight) as kN/m"
            live: "= storeys * strip * function.brief.live as kN/m"
      - *stability

  - name: tier-columns
    for: column-tier
    about: the columns of up to three storeys, sized at the lowest; corners are taken as edges
    source: cladding of 2.5 kPa and the factors that stand for bending are our own assumptions
    let:
      bays_x: "= function.grid.bays_x"
      bays_y: "= function.grid.bays_y"
      area: "= function.grid.bay_x * function.grid.bay_y * function.loading.floors as m2"
      cladding: "= 2500 * function.grid.storey_height * max(function.grid.bay_x, function.grid.bay_y) * function.loading.floors as kN"
    elaborate:
      - part: inner
        count: "= (function.grid.bays_x - 1) * (function.grid.bays_y - 1)"
        place:
          slice:
            x: "= ((index - 1) % (bays_x - 1) + 1) / bays_x"
            y: "= ceil(index / (bays_x - 1)) / bays_y"
        classes: [column]
        next: column
        require:
          loading:
            height: "= function.grid.storey_height"
            storeys: "= function.loading.storeys"
            dead: "= function.loading.dead * area as kN"
            live: "= function.loading.live * area as kN"
            bending_factor: 1.1
          framing: {material: "= function.framing.material"}
      - part: edge
        count: "= 2 * (function.grid.bays_x + function.grid.bays_y)"
        place:
          slice: # in pairs: south and north, and then west and east
            x: "= index <= 2 * (bays_x + 1) ? floor((index - 1) / 2) / bays_x : (index - 1) % 2"
            y: "= index <= 2 * (bays_x + 1) ? (index - 1) % 2 : (ceil(index / 2) - bays_x - 1) / bays_y"
        classes: [column]
        next: column
        require:
          loading:
            height: "= function.grid.storey_height"
            storeys: "= function.loading.storeys"
            dead: "= function.loading.dead * area / 2 + cladding as kN"
            live: "= function.loading.live * area / 2 as kN"
            bending_factor: 1.3
          framing: {material: "= function.framing.material"}

  - name: floor-framing
    for: floor
    about: how the bays of one storey reach the columns or walls. Bays span along y
    source: cladding of 2.5 kPa is our own assumption
    let:
      material: "= function.framing.material"
      bay_x: "= function.grid.bay_x"
      bay_y: "= function.grid.bay_y"
      bays_x: "= function.grid.bays_x"
      bays_y: "= function.grid.bays_y"
      dead: "= function.loading.dead + function.loading.floor_weight as kPa"
      cladding: "= 2500 * function.grid.storey_height as kN/m"

  - name: beamless-framing
    parent: floor-framing
    about: slabs that rest on the columns
    within: {material: [concrete]}
    let: {supports: corners}
    elaborate:
      - &bays
        part: bay
        count: "= bays_x * bays_y"
        classes: [floor-slab]
        place:
          slice:
            x: &bay-x ["= ((index - 1) % bays_x) / bays_x", "= ((index - 1) % bays_x + 1) / bays_x"]
            y: ["= floor((index - 1) / bays_x) / bays_y", "= ceil(index / bays_x) / bays_y"]
        next: floor
        require:
          loading:
            span: "= bay_y"
            width: "= bay_x"
            live: "= function.loading.live"
            dead: "= function.loading.dead"
            max_self_weight: "= function.loading.floor_weight"
          framing: {material: "= material", supports: "= supports", repeats: true}

  # One size serves inner and edge girders, so it carries the heavier of a whole strip, or half of one and the cladding.
  - name: one-way-framing
    parent: floor-framing
    about: girders along x
    within: {material: [steel, concrete, timber]}
    let:
      supports: two-sides
      strip_y: "= bays_y > 1 ? bay_y : bay_y / 2 as m"
    elaborate:
      - *bays
      - &girders
        part: girder
        count: "= bays_x * (bays_y + 1)"
        classes: [girder]
        place: {slice: {x: *bay-x, y: "= floor((index - 1) / bays_x) / bays_y"}}
        next: beam
        require:
          loading:
            span: "= bay_x"
            width: "= strip_y"
            live: "= function.loading.live"
            dead: "= dead"
            dead_line: "= bays_y > 1 ? max(0, cladding - dead * strip_y / 2) : cladding as kN/m"
          framing: {material: "= material"}

  - name: two-way-framing
    parent: floor-framing
    about: girders both ways, each with the even load that gives the moment of its triangles or trapezia
    within: {material: [steel, concrete, timber]}
    let:
      supports: four-sides
      short: "= min(bay_x, bay_y) as m"
      strip_y: "= short * (3 - (short / bay_x) ^ 2) / (bays_y > 1 ? 3 : 6) as m"
      strip_x: "= short * (3 - (short / bay_y) ^ 2) / (bays_x > 1 ? 3 : 6) as m"
    elaborate:
      - *bays
      - *girders
      - part: cross
        count: "= bays_y * (bays_x + 1)"
        classes: [cross-beam]
        place:
          slice:
            x: "= floor((index - 1) / bays_y) / bays_x"
            y: ["= ((index - 1) % bays_y) / bays_y", "= ((index - 1) % bays_y + 1) / bays_y"]
        next: beam
        require:
          loading:
            span: "= bay_y"
            width: "= strip_x"
            live: "= function.loading.live"
            dead: "= dead"
            dead_line: "= bays_x > 1 ? max(0, cladding - dead * strip_x / 2) : cladding as kN/m"
          framing: {material: "= material"}

  - name: wall-framing
    parent: floor-framing
    about: bays that rest on bearing walls
    within: {material: [masonry]}
    let: {supports: two-sides}
    elaborate: [*bays]
