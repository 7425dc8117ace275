package timeline

import (
	"time"

	"encoding/binary"
	"slices"

	"github.com/pentimento/pentimento/internal/base/packed"
)

// checkpointVersion changes with the layout below. It is a cache, and promised to no later release.
const checkpointVersion = 4

// MarshalBinary returns a checkpoint of the timeline.
func (t *Timeline) MarshalBinary() ([]byte, error) {
	w := packed.NewWriter(len(t.moments) + 1024)
	w.Array(9)
	w.Uint(checkpointVersion)
	w.Array(4 * len(t.signatures))
	for _, s := range t.signatures {
		for _, word := range [...]string{s.Kind, s.Branch, s.Author, s.Discipline} {
			w.Text(word)
		}
	}
	w.Bytes(t.moments)
	writeJoins(w, t.joins)
	writeJoins(w, t.picks)
	writeIssues(w, t.issues)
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
	r.Tuple(9)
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
	read.joins = readJoins(r, read.Len())
	read.picks = readJoins(r, read.Len())
	read.issues = readIssues(r, read.Len())
	for n := r.Array() / 3; n > 0 && r.Err() == nil; n-- {
		read.recordings = append(read.recordings, recording{r.Uint(), r.Text(), int64(r.Uint())})
	}
	read.heads, read.tags = readNames(r, read.Len()), readNames(r, read.Len())
	if r.Err() == nil {
		*t = read
	}
	return r.Err()
}

func writeJoins(w *packed.Writer, joins []join) {
	w.Array(2 * len(joins))
	for _, j := range joins {
		w.Uint(j.seq)
		w.Uint(j.merged)
	}
}

func readJoins(r *packed.Reader, last uint64) (joins []join) {
	for n := r.Array() / 2; n > 0 && r.Err() == nil; n-- {
		j := join{r.Uint(), r.Uint()}
		if j.merged >= j.seq || j.seq > last {
			r.Failf("act %d brings in act %d, of %d", j.seq, j.merged, last)
		}
		joins = append(joins, j)
	}
	return joins
}

const issueFields = 9

func writeIssues(w *packed.Writer, issues []Issue) {
	w.Array(issueFields * len(issues))
	for _, issue := range issues {
		w.Uint(issue.Seq)
		w.Uint(issue.Since)
		for _, text := range [...]string{issue.Source, issue.Revision, issue.Status, issue.Why, issue.File} {
			w.Text(text)
		}
		w.Bytes(issue.Digest[:])
		w.Int(issue.Recorded.UnixMilli())
	}
}

func readIssues(r *packed.Reader, last uint64) (issues []Issue) {
	var before uint64
	for n := r.Array() / issueFields; n > 0 && r.Err() == nil; n-- {
		issue := Issue{Seq: r.Uint(), Since: r.Uint(), Source: r.Text(), Revision: r.Text(), Status: r.Text(), Why: r.Text(), File: r.Text()}
		r.Fixed(issue.Digest[:])
		issue.Recorded = time.UnixMilli(r.Int()).UTC()
		if issue.Seq <= before || issue.Seq > last {
			r.Failf("act %d is an issue after act %d, of %d", issue.Seq, before, last)
		}
		before = issue.Seq
		issues = append(issues, issue)
	}
	return issues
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
