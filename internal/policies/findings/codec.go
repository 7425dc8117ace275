package findings

import (
	"math"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/base/packed"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/policies/checks"
)

// A saved ledger is a cache, and promised to no later release.

func (k *kept) encode() []byte {
	w := packed.NewWriter(1024)
	w.Array(3)
	w.Uint(version)
	w.Uint(k.work)
	w.Array(k.byEntity.Len())
	for _, findings := range k.byEntity.All() {
		w.Array(len(findings))
		for _, f := range findings {
			f.encode(w)
		}
	}
	return w.Data()
}

func (f *Finding) encode(w *packed.Writer) {
	w.Array(14)
	for _, text := range [...]string{string(f.Kind), f.Rule, f.Entity, f.Other, string(f.Verdict), f.Message, f.Discipline, f.By} {
		w.Text(text)
	}
	for _, number := range [...]uint64{f.Since, f.Version, f.digest, uint64(f.Sides)} {
		w.Uint(number)
	}
	encodeBox(w, f.Box)
	w.Array(3 * len(f.read))
	for _, r := range f.read {
		w.Text(r.Entity)
		w.Text(string(r.As))
		w.Text(string(r.Path))
	}
}

func (k *kept) decode(data []byte) error {
	r := packed.NewReader(data)
	r.Tuple(3)
	if saved := r.Uint(); saved != version {
		r.Failf("its judges have version %d, not %d", saved, version)
	}
	k.work = r.Uint()
	ledger := Ledger{}.edit()
	for entities := r.Array(); entities > 0 && r.Err() == nil; entities-- {
		var findings []*Finding
		for n := r.Array(); n > 0 && r.Err() == nil; n-- {
			findings = append(findings, decodeFinding(r))
		}
		if len(findings) > 0 {
			ledger.replace(findings[0].Entity, findings)
		}
	}
	k.Ledger = ledger.Ledger
	return r.Err()
}

func decodeFinding(r *packed.Reader) *Finding {
	r.Tuple(14)
	f := &Finding{
		Key:     Key{Kind(r.Text()), r.Text(), r.Text(), r.Text()},
		Verdict: checks.Verdict(r.Text()), Message: r.Text(), Discipline: r.Text(), By: r.Text(),
		Since: r.Uint(), Version: r.Uint(), digest: r.Uint(), Sides: contacts.Sides(r.Uint() & math.MaxUint8), Box: decodeBox(r),
	}
	for n := r.Array() / 3; n > 0 && r.Err() == nil; n-- {
		f.read = append(f.read, aggregates.Reading{Entity: r.Text(), As: events.Alternative(r.Text()), Path: aggregates.Path(r.Text())})
	}
	return f
}

func encodeBox(w *packed.Writer, box *geometry.Box) {
	if box == nil {
		w.Array(0)
		return
	}
	w.Array(2 * len(box.Min))
	for i := range box.Min {
		w.Float(box.Min[i])
		w.Float(box.Max[i])
	}
}

func decodeBox(r *packed.Reader) *geometry.Box {
	if r.Array() == 0 {
		return nil
	}
	box := new(geometry.Box)
	for i := range box.Min {
		box.Min[i] = r.Float()
		box.Max[i] = r.Float()
	}
	return box
}
