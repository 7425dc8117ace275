package engine

import (
	"encoding/binary"
	"path/filepath"

	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/atomicfile"
	"github.com/pentimento/pentimento/internal/base/packed"
)

// The index is a History without its states, saved so that a command on a long
// log need not read all of it. It is a cache: another version is made again.
const (
	indexFile    = "index"
	indexVersion = 5
	indexFields  = 13

	namedActBytes = 2*len(half{}) + 8
)

func (c *diskCache) indexedBytes() uint64 {
	if c == nil {
		return 0
	}
	return c.indexed.Load()
}

// saveIndex writes the index of a History that has nothing pending.
func (c *diskCache) saveIndex(h *History) {
	if c == nil {
		return
	}
	ids := make([]byte, 0, namedActBytes*len(h.ids))
	for _, id := range h.ids {
		ids = binary.LittleEndian.AppendUint64(append(append(ids, id.key[:]...), id.intent[:]...), id.seq)
	}
	timeline, _ := h.timeline.MarshalBinary()

	w := packed.NewWriter(len(h.places) + len(h.messages) + len(ids) + len(timeline) + 256)
	w.Array(indexFields)
	at := h.position
	for _, n := range [...]uint64{indexVersion, h.bytes, at.Seq, at.Message, at.Frame, at.Script} {
		w.Uint(n)
	}
	for _, b := range [...][]byte{at.Hash[:], h.head[:], timeline, h.places, h.messages, ids} {
		w.Bytes(b)
	}
	w.Text(h.project.name)
	if c.write(filepath.Join(c.dir, indexFile), w.Data()) {
		c.indexed.Store(h.bytes)
	}
}

// loadIndex fills an empty History, and reports whether it could. The caller
// must still ask the journal whether it holds the History's position.
func (c *diskCache) loadIndex(h *History) bool {
	how := atomicfile.MapChecked
	if h.project.options.Resident { // it may open a project any number of times
		how = atomicfile.ReadChecked
	}
	if c == nil || !c.read(filepath.Join(c.dir, indexFile), how, h.readIndex) {
		return false
	}
	c.indexed.Store(h.bytes)
	return true
}

func (h *History) readIndex(data []byte) error {
	r := packed.NewReader(data)
	r.Tuple(indexFields)
	if version := r.Uint(); version != indexVersion {
		r.Failf("the index has version %d, not %d", version, indexVersion)
	}
	h.bytes = r.Uint()
	h.position = journal.Position{Seq: r.Uint(), Message: r.Uint(), Frame: r.Uint(), Script: r.Uint()}
	r.Fixed(h.position.Hash[:])
	r.Fixed(h.head[:])
	if err := h.timeline.Adopt(r.Bytes()); err != nil {
		r.Failf("%v", err)
	}
	h.tail.acts.Store(h.timeline.Len())
	h.places = r.Bytes()
	h.messages = r.Bytes()
	raw := r.Bytes()
	for h.ids = make([]namedAct, 0, len(raw)/namedActBytes); len(raw) >= namedActBytes; raw = raw[namedActBytes:] {
		h.ids = append(h.ids, namedAct{half(raw), half(raw[len(half{}):]), binary.LittleEndian.Uint64(raw[2*len(half{}):])})
		if seq := h.ids[len(h.ids)-1].seq; seq == 0 || seq > h.timeline.Len() {
			r.Failf("an id names act %d of %d", seq, h.timeline.Len())
			break
		}
	}
	n := h.timeline.Len()
	isWhole := n == h.position.Seq && n*placeBytes == uint64(len(h.places)) && n*messageBytes == uint64(len(h.messages))
	if r.Text() != h.project.name || !isWhole {
		r.Failf("the index is not that of the %d acts of this project", h.position.Seq)
	}
	return r.Err()
}
