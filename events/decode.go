package events

import (
	"fmt"
	"sync"
	"time"

	"github.com/pentimento/pentimento/internal/base/packed"
)

// A Decoder reads stored acts. It remembers the words that they repeat, so one
// Decoder for a run of acts saves time and memory. The zero Decoder is ready
// to use, by one goroutine at a time.
type Decoder struct {
	in    packed.Reader
	words map[string]string
}

// Bounds on what a Decoder remembers.
const (
	maxWordBytes = 48
	maxWords     = 1 << 12
)

var decoders = sync.Pool{New: func() any { return new(Decoder) }}

// Peek returns a stored act's place in the hash chain. The format's version
// comes first in every format: a newer one gives a [*VersionError].
func Peek(stored []byte) (seq uint64, prev Digest, err error) {
	d := decoders.Get().(*Decoder)
	defer decoders.Put(d)
	var act Act
	if err := d.begin(stored, &act); err != nil {
		return 0, Digest{}, err
	}
	return act.Seq, act.Prev, nil
}

// Decode reads a stored act. The result shares no memory with stored.
func (d *Decoder) Decode(stored []byte) (*Act, error) {
	act := new(Act)
	if err := d.DecodeInto(act, stored); err != nil {
		return nil, err
	}
	return act, nil
}

// DecodeInto is like [Decoder.Decode], but uses again the memory of an act that is no longer needed.
func (d *Decoder) DecodeInto(act *Act, stored []byte) error {
	*act = Act{Entities: act.Entities[:0], Facts: act.Facts[:0]}
	if err := d.begin(stored, act); err != nil {
		return err
	}
	if act.ID = d.in.Text(); act.ID == "" {
		d.in.Nil()
	} else {
		d.in.Fixed(act.Intent[:])
	}
	act.Kind, act.Branch, act.Author, act.Discipline = d.word(), d.word(), d.word(), d.word()
	act.Date = time.UnixMicro(d.in.Int()).UTC()
	if zone := d.in.Int(); !isZone(zone) {
		d.in.Failf("a date is %d seconds from UTC", zone)
	} else if zone != 0 {
		act.Date = act.Date.In(time.FixedZone("", int(zone)))
	}
	act.Why = d.in.Text()
	act.Recorded = time.UnixMicro(d.in.Int()).UTC()
	act.RecordedBy = d.word()

	n := d.in.Array()
	for act.Entities = roomIn(act.Entities, n); len(act.Entities) < n && d.in.Err() == nil; {
		act.Entities = append(act.Entities, d.in.Text())
	}
	n = d.in.Array()
	for act.Facts = roomIn(act.Facts, n); len(act.Facts) < n && d.in.Err() == nil; {
		act.Facts = append(act.Facts, d.fact(act.Entities))
	}
	return d.in.Err()
}

func (d *Decoder) begin(stored []byte, act *Act) error {
	if len(stored) > MaxActBytes {
		return fmt.Errorf("an act of %d bytes is over the limit of %d", len(stored), MaxActBytes)
	}
	d.in.Reset(stored)
	fields, version := d.in.Array(), d.in.Uint()
	if d.in.Err() == nil && version > FormatVersion {
		return &VersionError{version}
	}
	if fields != actFields || version == 0 {
		d.in.Failf("this is no act: it has version %d and %d fields", version, fields)
	}
	act.Seq = d.in.Uint()
	d.in.Fixed(act.Prev[:])
	return d.in.Err()
}

func (d *Decoder) fact(entities []string) (fact Fact) {
	d.in.Tuple(factFields)
	if number := d.in.Uint(); number > uint64(len(entities)) {
		d.in.Failf("a fact is about entity %d of %d", number, len(entities))
	} else if number > 0 {
		fact.Entity = entities[number-1]
	}
	d.in.Tuple(slotFields)
	fact.Slot = Slot{
		Aspect: Aspect(d.in.Byte()), Unit: Unit(d.in.Byte()),
		Condition: d.word(), Component: d.word(), Name: d.word(), Target: d.word(), Alternative: Alternative(d.word()),
	}
	fact.Source, fact.Op, fact.Value, fact.Origin = d.word(), Op(d.in.Byte()), d.value(), d.in.Uint()
	if s := &fact.Slot; s.Aspect == 0 || int(s.Aspect) >= len(aspectNames) || s.Unit > Evaluation || fact.Op > Revise {
		d.in.Failf("a fact has aspect %d, unit %d and op %d", s.Aspect, s.Unit, fact.Op)
	}
	return fact
}

// word reads a string that other acts are likely to hold too.
func (d *Decoder) word() string {
	raw := d.in.Bytes()
	if len(raw) == 0 || len(raw) > maxWordBytes {
		return string(raw)
	}
	word, ok := d.words[string(raw)]
	if !ok {
		if d.words == nil || len(d.words) == maxWords {
			d.words = make(map[string]string)
		}
		word = string(raw)
		d.words[word] = word
	}
	return word
}

// room makes a slice for n claimed items. One byte of input backs each claim,
// but an item is far larger than a byte, so a long slice has to earn its memory by growing.
func room[T any](n int) []T { return make([]T, 0, min(n, 1<<10)) }

// roomIn is like room, but an empty slice that has room will do.
func roomIn[T any](empty []T, n int) []T {
	if empty != nil && cap(empty) >= n {
		return empty
	}
	return room[T](n)
}
