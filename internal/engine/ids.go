package engine

import "github.com/pentimento/pentimento/events"

// A half is half a digest: short enough to keep a million, too long to collide.
type half [16]byte

func halfOf(digest events.Digest) half { return half(digest[:]) }

func keyOf(id string) half { return halfOf(events.Sum([]byte(id))) }

// A namedAct is an act that has an id.
type namedAct struct {
	key, intent half
	seq         uint64
}

// An idIndex finds acts by id. It may also hold acts that were decided and
// never stored, so it gives only an act's place in History.ids, to be checked there.
type idIndex struct {
	at      map[half]int
	indexed int // how many of the stored acts with ids are in at
}

// find returns the act in h that has an id, or zero.
func (x *idIndex) find(h *History, id string) namedAct {
	for ; x.indexed < len(h.ids) && h.ids[x.indexed].seq <= h.position.Seq; x.indexed++ {
		x.note(h, x.indexed)
	}
	key := keyOf(id)
	if i, ok := x.at[key]; ok && i < len(h.ids) && h.ids[i].key == key {
		return h.ids[i]
	}
	return namedAct{}
}

func (x *idIndex) note(h *History, i int) {
	if x.at == nil {
		x.at = make(map[half]int, len(h.ids))
	}
	x.at[h.ids[i].key] = i
}
