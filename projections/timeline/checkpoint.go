package timeline

import (
	"encoding/binary"
	"unique"

	"github.com/pentimento/pentimento/internal/packed"
)

// checkpointVersion changes with the layout below. It is a cache, and promised to no later release.
const checkpointVersion = 2

// Moments have a fixed width, so that a million load in a few milliseconds.
const momentBytes = 4 + 8 + 8

// MarshalBinary returns a checkpoint of the timeline.
func (t *Timeline) MarshalBinary() ([]byte, error) {
	var signatures []Signature
	numbers := map[unique.Handle[Signature]]uint32{}
	moments := make([]byte, 0, momentBytes*len(t.moments))
	for _, m := range t.moments {
		number, ok := numbers[m.signature]
		if !ok {
			number = uint32(len(signatures))
			numbers[m.signature], signatures = number, append(signatures, m.signature.Value())
		}
		moments = binary.LittleEndian.AppendUint32(moments, number)
		moments = binary.LittleEndian.AppendUint64(moments, uint64(m.date))
		moments = binary.LittleEndian.AppendUint64(moments, m.parent)
	}

	w := packed.NewWriter(len(moments) + 1024)
	w.Array(6)
	w.Uint(checkpointVersion)
	w.Array(4 * len(signatures))
	for _, s := range signatures {
		for _, word := range [...]string{s.Kind, s.Branch, s.Author, s.Discipline} {
			w.Text(word)
		}
	}
	w.Bytes(moments)
	w.Array(2 * len(t.joins))
	for _, j := range t.joins {
		w.Uint(j.seq)
		w.Uint(j.merged)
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
func (t *Timeline) UnmarshalBinary(data []byte) error {
	r := packed.NewReader(data)
	r.Tuple(6)
	if version := r.Uint(); version != checkpointVersion {
		r.Failf("the checkpoint has version %d, not %d", version, checkpointVersion)
	}
	var signatures []unique.Handle[Signature]
	for n := r.Array() / 4; n > 0 && r.Err() == nil; n-- {
		signatures = append(signatures, unique.Make(Signature{r.Text(), r.Text(), r.Text(), r.Text()}))
	}
	raw := r.Bytes()
	read := Timeline{moments: make([]moment, 0, len(raw)/momentBytes+1024)}
	for ; len(raw) >= momentBytes; raw = raw[momentBytes:] {
		number, parent := binary.LittleEndian.Uint32(raw), binary.LittleEndian.Uint64(raw[12:])
		if uint64(number) >= uint64(len(signatures)) || parent > read.Len() {
			r.Failf("act %d has signature %d and parent %d", read.Len()+1, number, parent)
			break
		}
		read.moments = append(read.moments, moment{signatures[number], int64(binary.LittleEndian.Uint64(raw[4:])), parent})
	}
	for n := r.Array() / 2; n > 0 && r.Err() == nil; n-- {
		j := join{r.Uint(), r.Uint()}
		if read.joins = append(read.joins, j); j.merged >= j.seq || j.seq > read.Len() {
			r.Failf("act %d merges act %d, of %d", j.seq, j.merged, read.Len())
		}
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
