package timeline

import (
	"encoding/binary"
	"slices"

	"github.com/pentimento/pentimento/internal/base/packed"
)

// checkpointVersion changes with the layout below. It is a cache, and promised to no later release.
const checkpointVersion = 3

// MarshalBinary returns a checkpoint of the timeline.
func (t *Timeline) MarshalBinary() ([]byte, error) {
	w := packed.NewWriter(len(t.moments) + 1024)
	w.Array(7)
	w.Uint(checkpointVersion)
	w.Array(4 * len(t.signatures))
	for _, s := range t.signatures {
		for _, word := range [...]string{s.Kind, s.Branch, s.Author, s.Discipline} {
			w.Text(word)
		}
	}
	w.Bytes(t.moments)
	w.Array(2 * len(t.joins))
	for _, j := range t.joins {
		w.Uint(j.seq)
		w.Uint(j.merged)
	}
	w.Array(3 * len(t.recordings))
	for _, r := range t.recordings {
		w.Uint(r.seq)
		w.Text(r.by)
		w.Uint(uint64(r.at))
	}
	for _, names := range [...]map[string]uint64{t.heads, t.tags} {
		w.Map(len(names))
		for name, seq := range names {
			w.Text(name)
			w.Uint(seq)
		}
	}
	return w.Data(), nil
}

// UnmarshalBinary reads a checkpoint that [Timeline.MarshalBinary] made.
func (t *Timeline) UnmarshalBinary(data []byte) error { return t.Adopt(slices.Clone(data)) }

// Adopt is like UnmarshalBinary, but keeps data, which must not be changed.
func (t *Timeline) Adopt(data []byte) error {
	r := packed.NewReader(data)
	r.Tuple(7)
	if version := r.Uint(); version != checkpointVersion {
		r.Failf("the checkpoint has version %d, not %d", version, checkpointVersion)
	}
	read := Timeline{numbers: map[Signature]uint64{}}
	for n := r.Array() / 4; n > 0 && r.Err() == nil; n-- {
		signature := Signature{r.Text(), r.Text(), r.Text(), r.Text()}
		read.numbers[signature], read.signatures = uint64(len(read.signatures)), append(read.signatures, signature)
	}
	if read.moments = r.Bytes(); len(read.moments)%momentBytes != 0 {
		r.Failf("the acts take %d bytes", len(read.moments))
	}
	for seq := uint64(1); seq <= read.Len(); seq++ {
		if number := binary.LittleEndian.Uint32(read.moment(seq)); uint64(number) >= uint64(len(read.signatures)) || read.Parent(seq) >= seq {
			r.Failf("act %d has signature %d and parent %d", seq, number, read.Parent(seq))
			break
		}
	}
	for n := r.Array() / 2; n > 0 && r.Err() == nil; n-- {
		j := join{r.Uint(), r.Uint()}
		if read.joins = append(read.joins, j); j.merged >= j.seq || j.seq > read.Len() {
			r.Failf("act %d merges act %d, of %d", j.seq, j.merged, read.Len())
		}
	}
	for n := r.Array() / 3; n > 0 && r.Err() == nil; n-- {
		read.recordings = append(read.recordings, recording{r.Uint(), r.Text(), int64(r.Uint())})
	}
	read.heads, read.tags = readNames(r, read.Len()), readNames(r, read.Len())
	if r.Err() == nil {
		*t = read
	}
	return r.Err()
}

func readNames(r *packed.Reader, last uint64) map[string]uint64 {
	names := map[string]uint64{}
	for n := r.Map(); n > 0 && r.Err() == nil; n-- {
		name, seq := r.Text(), r.Uint()
		if names[name] = seq; seq > last {
			r.Failf("%q names act %d of %d", name, seq, last)
		}
	}
	return names
}
