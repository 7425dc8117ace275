// Package feed is all that a discipline's program needs: it follows that
// discipline's feed from where it last stopped, and submits acts in return.
package feed

import (
	"bytes"
	"fmt"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/pentimento/pentimento/internal/base/packed"
)

// A Message tells one discipline what one act changed in its view. It is stored as a msgpack map with these keys.
type Message struct {
	Project    string   `json:"project"`
	Seq        uint64   `json:"seq"`
	Hash       string   `json:"hash"`     // of the act, in hexadecimal
	Previous   uint64   `json:"previous"` // the act whose state the changes apply to
	Act        string   `json:"act"`
	Branch     string   `json:"branch"`
	Author     string   `json:"author"`
	RecordedBy string   `json:"recorded_by"` // the token's name, or ""
	Discipline string   `json:"discipline"`  // of the act
	Date       string   `json:"date"`        // RFC 3339
	Why        string   `json:"why"`
	Changes    []Change `json:"changes"`
	Stale      []Stale  `json:"stale"` // the feed's own discipline's decisions that the act made so

	// Withdrawn are the entities that have left their file. They still exist, for the sake of people's work on them.
	Withdrawn []string `json:"withdrawn,omitempty"`

	// These come only to a consumer that asks for all messages.
	Name     string   `json:"name,omitempty"`     // of a new branch or tag
	Target   *uint64  `json:"target,omitempty"`   // the act that it points at
	Entity   string   `json:"entity,omitempty"`   // that a note is on
	Entities []string `json:"entities,omitempty"` // all of them, if it is on several
	Text     string   `json:"text,omitempty"`     // of the note

	// Impacts come only in the feed of impacts, which has no changes.
	Impacts []Impact `json:"impacts,omitempty"`

	// Whole is set on a message that was cut short to fit. [Consumer.Run] fetches the rest itself.
	Whole *Whole `json:"whole,omitempty"`
}

// A Place is an act in one history. A restored backup gives its numbers out again, so only the hash tells two acts apart.
// The zero Place is before the first act.
type Place struct {
	Seq  uint64 `json:"seq"`
	Hash string `json:"hash"`
}

// Place returns the place of the message's act.
func (m *Message) Place() Place { return Place{m.Seq, m.Hash} }

// A Value is nil, a bool, a float64 in SI units, a string, or a []any or map[string]any of them.
type Value = any

// A Change is one value before and after an act. One that is absent is nil.
type Change struct {
	Entity string `json:"entity"`
	Path   string `json:"path"`
	Before Value  `json:"before"`
	After  Value  `json:"after"`
}

// The paths of changes that are not of attributes, names, classes or links.
const (
	PathExists    = "exists"     // true while the entity is in the current design, and in the view
	PathInView    = "in_view"    // no value, but a notice: the entity stays in the design, and has come into the view or left it
	PathDecisions = "decisions." // and the decision's name: its committed alternative
)

// Stale is a commitment, an evaluation or a ruled-out option whose grounds have changed.
type Stale struct {
	Kind        string  `json:"kind"`
	Entity      string  `json:"entity"`
	Seq         uint64  `json:"seq"`
	Alternative string  `json:"alternative"`
	Path        string  `json:"path"`
	Applies     bool    `json:"applies"`
	Reason      string  `json:"reason"`
	Changed     []Shift `json:"changed"`
}

// A Shift is a value as a decision read it, and as it is.
type Shift struct {
	Entity string `json:"entity"`
	Path   string `json:"path"`
	Then   Value  `json:"then"`
	Now    Value  `json:"now"`
}

// Whole says where the whole of a message is. A request to Subject, whose
// body is an offset in decimal digits, returns the next piece of its bytes.
type Whole struct {
	Subject string `json:"subject"`
	Bytes   int    `json:"bytes"`
	Changes int    `json:"changes"`
}

// Encode returns the message as it is stored.
func (m *Message) Encode() []byte {
	var data bytes.Buffer
	encoder := msgpack.NewEncoder(&data)
	encoder.SetCustomStructTag("json")
	encoder.SetSortMapKeys(true)
	encoder.UseCompactInts(true)
	if err := encoder.Encode(m); err != nil {
		panic("feed: a message holds something other than a Value: " + err.Error())
	}
	return data.Bytes()
}

// Decode reads a message. It passes over keys that it does not know.
func Decode(data []byte) (*Message, error) {
	m := new(Message)
	err := packed.Check(data)
	if err == nil {
		decoder := msgpack.NewDecoder(bytes.NewReader(data))
		decoder.SetCustomStructTag("json")
		err = decoder.Decode(m)
	}
	if err != nil {
		return nil, fmt.Errorf("this is no feed message: %w", err)
	}
	return m, nil
}
