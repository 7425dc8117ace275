package step

// link turns the id in each reference into the index of its instance.
func (p *parser) link() {
	f := p.file
	ids := newIndex(len(f.records))
	for i, r := range f.records {
		if first, taken := ids.find(r.id); taken {
			p.line = int(r.line)
			p.refuse("#%d is already defined on line %d; give one of the two another number", r.id, f.records[first].line)
			return
		}
		ids.add(r.id, uint32(i))
	}
	for i := range f.nodes {
		n := &f.nodes[i]
		if n.kind != Ref {
			continue
		}
		if at, ok := ids.find(n.data); ok {
			n.data = uint64(at)
			continue
		}
		if f.Dangling++; f.Dangling == 1 {
			f.DanglingLine = int(n.size)
		}
		*n = node{}
	}
}

// An index finds instances by id. Most files number theirs closely, and an
// array serves them; the map takes whatever ids lie beyond it.
type index struct {
	near []uint32 // position + 1
	far  map[uint64]uint32
}

func newIndex(instances int) index {
	return index{make([]uint32, 4*instances), map[uint64]uint32{}}
}

func (x index) add(id uint64, at uint32) {
	if id < uint64(len(x.near)) {
		x.near[id] = at + 1
	} else {
		x.far[id] = at
	}
}

func (x index) find(id uint64) (at uint32, ok bool) {
	if id < uint64(len(x.near)) {
		return x.near[id] - 1, x.near[id] != 0
	}
	at, ok = x.far[id]
	return at, ok
}
