package engine

import (
	"math/bits"

	"github.com/pentimento/pentimento/aggregates"
)

// Checkpoints fall where the work of replay (acts plus facts) passes a multiple
// of a power of two. So every process picks the same acts, and thinning them out
// is keeping those that fall on a coarser grid.
type spacing struct {
	memory, disk uint64 // the least work between checkpoints

	// A log is indexed on disk once this many bytes of acts are not. A shorter
	// one is read, and so verified, whole by every command.
	indexBytes uint64
}

var usualSpacing = spacing{memory: 128, disk: 8192, indexBytes: 4 << 20}

// budget returns how many checkpoints of a design to keep in memory. Each
// holds on to old versions of some of its entities, so a larger design gets fewer.
func budget(entities int) int { return min(1024, max(32, 1<<23/max(1, entities))) }

func (s spacing) inMemory(work uint64, entities int) uint64 {
	return powerOfTwo(max(s.memory, work/uint64(budget(entities))))
}

// onDisk grows with the design, so that writing checkpoints costs each act the same however large that is.
func (s spacing) onDisk(work uint64, entities int) uint64 {
	return powerOfTwo(max(s.disk, uint64(entities), work/16))
}

func powerOfTwo(atLeast uint64) uint64 { return 1 << bits.Len64(atLeast-1) }

func crosses(before, after, step uint64) bool { return before/step != after/step }

// A mark is a checkpoint, with the work that had been done before its act.
type mark struct {
	state  aggregates.State
	before uint64
}

func (m mark) crosses(step uint64) bool { return crosses(m.before, m.state.Work(), step) }
