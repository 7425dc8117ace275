# The parts of a frame meet at named points, and so are linked by supports. Their classes then bring the loads down.
# A grid point is [node, line along x, line along y, storey], and lines count from 0.
technologies:
  - name: structure
    for: structural-system
    about: what carries a rectangular block, on the spans of its brief or an even grid no coarser than bay_x by bay_y. For early design only
    source: the even grid and the defaults are our own assumptions, for an office
    when:
      - {holds: "= sum(spans_x) > function.brief.length - millimetre and sum(spans_x) < function.brief.length + millimetre", else: spans_x must add up to the length}
      - {holds: "= sum(spans_y) > function.brief.width - millimetre and sum(spans_y) < function.brief.width + millimetre", else: spans_y must add up to the width}
      - {holds: "= min(spans_x, spans_y) >= 0.3", else: a span is too short for a bay}
    let:
      storeys: "= function.brief.storeys"
      height: "= function.brief.storey_height ?? 3.5 as m"
      even_x: "= ceil(function.brief.length / (function.brief.bay_x ?? 6) - 1e-9)"
      even_y: "= ceil(function.brief.width / (function.brief.bay_y ?? 7.5) - 1e-9)"
      bay_x: "= function.brief.spans_x == nil ? function.brief.length / even_x : nil as m"
      bay_y: "= function.brief.spans_y == nil ? function.brief.width / even_y : nil as m"
      spans_x: "= function.brief.spans_x ?? map(1..even_x, bay_x)"
      spans_y: "= function.brief.spans_y ?? map(1..even_y, bay_y)"
      tier_storeys: 3
      millimetre: 1 mm

  # Columns may be sized before the floor is chosen, so each frame allows a weight for it, to which the floor is then held.
  - name: steel-frame
    parent: structure
    about: steel columns and beams with pinned joints
    source: the allowances are our own assumptions
    let: {material: steel, floor_weight: 3.75 kPa, frame_weight: 0.5 kPa}
    elaborate: &frame
      - &floors
        part: floor
        count: "= storeys"
        classes: [floor]
        place: {slice: {z: "= index / storeys"}}
        group: typical
        next: floor-framing
        rests_at: "= [['floor', index]]"
        require:
          grid: &grid
            bays_x: "= bay_x == nil ? nil : even_x"
            bays_y: "= bay_y == nil ? nil : even_y"
            bay_x: "= bay_x"
            bay_y: "= bay_y"
            spans_x: "= function.brief.spans_x"
            spans_y: "= function.brief.spans_y"
            storey_height: "= height"
            storey: "= index"
          loading:
            live: "= function.brief.live ?? 3000 as kPa"
            dead: "= function.brief.dead ?? 1500 as kPa"
            floor_weight: "= floor_weight"
            frame_weight: "= frame_weight"
          framing: {material: "= material"}
      - part: tier
        count: "= ceil(storeys / tier_storeys)"
        let: {lowest: "= tier_storeys * (index - 1) + 1", highest: "= min(storeys, tier_storeys * index)"}
        classes: [column-tier]
        place: {slice: {z: ["= (lowest - 1) / storeys", "= highest / storeys"]}}
        group: similar
        next: tier-columns
        rests_at: "= [['tier', lowest]]"
        bears_at: "= concat(map(lowest..highest, ['floor', #]), [['tier', highest + 1]])"
        require:
          grid: {<<: *grid, storey: "= lowest"}
          loading: {storeys: "= highest - lowest + 1"}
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
            bay: "= min(mean(spans_x), mean(spans_y)) as m"
            pressure: "= function.brief.wind"
          framing: {material: "= material"}

  - name: concrete-frame
    parent: structure
    about: columns and floors cast in place
    source: up to 65 storeys, zhclg.com/concrete-formwork/type-i-structure-rigid-frame-system.htm; the allowances are our own assumptions
    within: {storeys: [1, 65]}
    let:
      material: concrete
      floor_weight: "= min(8000, max(5200, 25000 * max(spans_x, spans_y) / 26 + 400)) as kPa"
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
    within: {storeys: [1, 4], longest_y: [null, 9 m]}
    let:
      material: masonry
      floor_weight: 3.75 kPa
      frame_weight: 0 kPa
      longest_y: "= max(spans_y) as m"
    elaborate:
      - *floors
      - part: wall
        count: "= len(spans_y) + 1"
        let: {j: "= index - 1"}
        classes: [bearing-wall]
        place: {slice: {y: "= sum(0..j - 1, spans_y[#]) / sum(spans_y)"}}
        group: typical
        next: wall-leaf
        bears_at: "= concat(map(1..storeys, ['floor', #]), [['wall', j]])"
        require:
          size: {length: "= function.brief.length", height: "= height", storeys: "= storeys"}
          loading: {width: "= ((j > 0 ? spans_y[j - 1] : 0) + (spans_y[j] ?? 0)) / 2 as m"}
      - *stability

  - name: tier-columns
    for: column-tier
    about: the columns of up to three storeys, each sized at the lowest for what it supports
    source: the factors that stand for bending are our own assumptions
    when:
      - {holds: "= len(related('supports')) > 0", else: "it supports no floor, so revisit its whole structure"}
    let:
      <<: &spans
        spans_x: "= function.grid.spans_x ?? map(1..function.grid.bays_x, function.grid.bay_x)"
        spans_y: "= function.grid.spans_y ?? map(1..function.grid.bays_y, function.grid.bay_y)"
        bays_x: "= len(spans_x)"
        bays_y: "= len(spans_y)"
        lines_x: "= map(0..bays_x, sum(0..# - 1, spans_x[#]) / sum(spans_x))"
        lines_y: "= map(0..bays_y, sum(0..# - 1, spans_y[#]) / sum(spans_y))"
      lowest: "= function.grid.storey"
      highest: "= lowest + function.loading.storeys - 1"
    refine:
      columns: {count: "= (bays_x + 1) * (bays_y + 1)"}
    elaborate:
      - &columns
        part: inner
        count: "= (bays_x - 1) * (bays_y - 1)"
        let: &column-lets
          i: "= (index - 1) % (bays_x - 1) + 1"
          j: "= ceil(index / (bays_x - 1))"
          bending_factor: 1.1
          reach_x: "= ((i > 0 ? spans_x[i - 1] : 0) + (spans_x[i] ?? 0)) / 2 as m"
          reach_y: "= ((j > 0 ? spans_y[j - 1] : 0) + (spans_y[j] ?? 0)) / 2 as m"
        classes: [column]
        place: {slice: {x: "= lines_x[i]", y: "= lines_y[j]"}}
        group: typical
        next: column
        rests_at: "= [['foot', i, j, lowest]]"
        bears_at: >-
          = concat(map(lowest..highest, ['floor', #]), map(lowest..highest, ['node', i, j, #]),
          [['tier', highest + 1], ['foot', i, j, highest + 1]])
        require:
          loading:
            height: "= function.grid.storey_height"
            storeys: "= function.loading.storeys"
            bending_factor: "= bending_factor"
            area: "= reach_x * reach_y as m2"
            facade_x: "= j == 0 or j == bays_y ? reach_x : nil as m"
            facade_y: "= i == 0 or i == bays_x ? reach_y : nil as m"
          framing: {material: "= function.framing.material"}
      - <<: *columns
        part: edge
        count: "= 2 * (bays_x + bays_y)"
        let: # in pairs: south and north, and then west and east
          <<: *column-lets
          i: "= index <= 2 * (bays_x + 1) ? floor((index - 1) / 2) : (index - 1) % 2 * bays_x"
          j: "= index <= 2 * (bays_x + 1) ? (index - 1) % 2 * bays_y : ceil(index / 2) - bays_x - 1"
          bending_factor: 1.3

  - name: floor-framing
    for: floor
    about: how the bays of one storey reach the columns or walls. Bays span along y
    source: cladding of 2.5 kPa is our own assumption
    let:
      <<: *spans
      material: "= function.framing.material"
      storey: "= function.grid.storey ?? 1"
      cladding: "= 2500 * function.grid.storey_height as kN/m"

  - name: beamless-framing
    parent: floor-framing
    about: slabs that rest on the columns
    within: {material: [concrete]}
    let: {supports: corners}
    refine: &framing
      framing: {supports: "= supports"}
    elaborate:
      - &bays
        part: bay
        count: "= bays_x * bays_y"
        let: &along-x {i: "= (index - 1) % bays_x", j: "= floor((index - 1) / bays_x)"}
        classes: [floor-slab]
        place: {slice: {x: ["= lines_x[i]", "= lines_x[i + 1]"], y: ["= lines_y[j]", "= lines_y[j + 1]"]}}
        group: typical
        next: floor
        rests_at: "= [['node', i, j, storey], ['node', i + 1, j, storey], ['node', i, j + 1, storey], ['node', i + 1, j + 1, storey]]"
        require:
          loading: {span: "= spans_y[j]", width: "= spans_x[i]", max_self_weight: "= function.loading.floor_weight"}
          framing: {material: "= material", supports: "= supports", repeats: true}

  - name: one-way-framing
    parent: floor-framing
    about: girders along x
    within: {material: [steel, concrete, timber]}
    let: {supports: two-sides}
    refine: *framing
    elaborate:
      - <<: *bays
        rests_at: "= [['girder', i, j, storey], ['girder', i, j + 1, storey]]"
      - &girders
        part: girder
        count: "= bays_x * (bays_y + 1)"
        let: *along-x
        classes: [girder]
        place: {slice: {x: ["= lines_x[i]", "= lines_x[i + 1]"], y: "= lines_y[j]"}}
        group: typical
        next: beam
        rests_at: "= [['node', i, j, storey], ['node', i + 1, j, storey]]"
        bears_at: "= [['girder', i, j, storey]]"
        require:
          loading: {span: "= spans_x[i]", dead_line: "= j == 0 or j == bays_y ? cladding : 0 as kN/m"}
          framing: {material: "= material"}

  - name: two-way-framing
    parent: floor-framing
    about: girders both ways, each sized for the moment of its triangles or trapezia
    within: {material: [steel, concrete, timber]}
    let: {supports: four-sides}
    refine: *framing
    elaborate:
      - <<: *bays
        rests_at: "= [['girder', i, j, storey], ['girder', i, j + 1, storey], ['cross', i, j, storey], ['cross', i + 1, j, storey]]"
      - *girders
      - part: cross
        count: "= bays_y * (bays_x + 1)"
        let: {i: "= floor((index - 1) / bays_y)", j: "= (index - 1) % bays_y"}
        classes: [cross-beam]
        place: {slice: {x: "= lines_x[i]", y: ["= lines_y[j]", "= lines_y[j + 1]"]}}
        group: typical
        next: beam
        rests_at: "= [['node', i, j, storey], ['node', i, j + 1, storey]]"
        bears_at: "= [['cross', i, j, storey]]"
        require:
          loading: {span: "= spans_y[j]", dead_line: "= i == 0 or i == bays_x ? cladding : 0 as kN/m"}
          framing: {material: "= material"}

  - name: wall-framing
    parent: floor-framing
    about: bays that rest on bearing walls
    within: {material: [masonry]}
    let: {supports: two-sides}
    refine: *framing
    elaborate:
      - <<: *bays
        rests_at: "= [['wall', j], ['wall', j + 1]]"
        require:
          loading: {span: "= spans_y[j]", width: "= spans_x[i]", max_self_weight: "= function.loading.floor_weight"}
          framing: {material: "= material", supports: "= supports", repeats: true, row: "= i + 1"}
