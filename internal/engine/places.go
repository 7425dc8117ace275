package engine

import (
	"encoding/binary"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// places has two numbers for each act: the start of its hash, so that an act read out of turn is checked
// as well as one read along the chain, and its footprint. They stay packed as the index has them.
type places []byte

// messages has the number of the message that holds each act, packed in the same way.
type messages []byte

const (
	placeBytes   = 8 + 8
	messageBytes = 8
)

func checkOf(hash events.Digest) uint64 { return binary.BigEndian.Uint64(hash[:]) }

func appendPacked(packed []byte, n uint64) []byte {
	if cap(packed)-len(packed) < 8 {
		packed = slices.Grow(packed, len(packed)) // append would grow it by quarters, and copy it five times over
	}
	return binary.LittleEndian.AppendUint64(packed, n)
}

func (p places) with(check uint64, f footprint) places {
	return appendPacked(appendPacked(p, check), uint64(f))
}

func (p places) of(seq uint64) []byte { return p[(seq-1)*placeBytes:][:placeBytes] }

func (p places) check(seq uint64) uint64 { return binary.LittleEndian.Uint64(p.of(seq)) }

func (p places) footprint(seq uint64) footprint {
	return footprint(binary.LittleEndian.Uint64(p.of(seq)[8:]))
}

func (m messages) with(message uint64) messages { return appendPacked(m, message) }

func (m messages) of(seq uint64) uint64 { return binary.LittleEndian.Uint64(m[(seq-1)*messageBytes:]) }
