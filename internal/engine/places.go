package engine

import (
	"encoding/binary"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// places has three numbers for each act: the message that holds it; the start of its hash, so that an act read out of turn
// is checked as well as one read along the chain; and its footprint. They stay packed as the index has them.
type places []byte

const placeBytes = 8 + 8 + 8

func checkOf(hash events.Digest) uint64 { return binary.BigEndian.Uint64(hash[:]) }

func (p places) with(message, check uint64, f footprint) places {
	if cap(p)-len(p) < placeBytes {
		p = slices.Grow(p, len(p)) // append would grow it by quarters, and copy it five times over
	}
	for _, n := range [...]uint64{message, check, uint64(f)} {
		p = binary.LittleEndian.AppendUint64(p, n)
	}
	return p
}

func (p places) of(seq uint64) []byte { return p[(seq-1)*placeBytes:][:placeBytes] }

func (p places) message(seq uint64) uint64 { return binary.LittleEndian.Uint64(p.of(seq)) }
func (p places) check(seq uint64) uint64   { return binary.LittleEndian.Uint64(p.of(seq)[8:]) }
func (p places) footprint(seq uint64) footprint {
	return footprint(binary.LittleEndian.Uint64(p.of(seq)[16:]))
}

func (p places) setMessage(seq, message uint64) { binary.LittleEndian.PutUint64(p.of(seq), message) }
