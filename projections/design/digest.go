package design

import (
	"crypto/sha256"
	"encoding/binary"
	"math"

	"github.com/pentimento/pentimento/events"
)

// Digest returns a hash of the current design: ids and facets, with numbers in
// SI. History, authors, notes, the units that people see and the alternatives
// not taken have no part in it. docs/format.md fixes the bytes.
func (d *Design) Digest() events.Digest {
	hash := sha256.New()
	var b []byte
	for _, e := range d.Members() {
		facets := d.Facets(e, "")
		b = appendCount(appendText(b[:0], e.ID()), len(facets))
		for _, facet := range facets {
			b = appendCount(b, len(facet.Parts))
			for _, part := range facet.Parts {
				b = appendText(b, part)
			}
			b = appendValue(b, facet.Value)
		}
		hash.Write(b)
	}
	return events.Digest(hash.Sum(nil))
}

func appendCount(b []byte, n int) []byte   { return binary.BigEndian.AppendUint32(b, uint32(n)) }
func appendText(b []byte, s string) []byte { return append(appendCount(b, len(s)), s...) }

func appendValue(b []byte, v events.Value) []byte {
	switch v.Kind() {
	case events.KindNumber:
		return binary.BigEndian.AppendUint64(append(b, 'n'), math.Float64bits(v.Number()))
	case events.KindText:
		return appendText(append(b, 's'), v.Text())
	case events.KindBool:
		return appendText(append(b, 'b'), v.String())
	case events.KindList:
		b = appendCount(append(b, 'l'), len(v.Items()))
		for _, item := range v.Items() {
			b = appendValue(b, item)
		}
		return b
	case events.KindRecord:
		b = appendCount(append(b, 'r'), len(v.Items()))
		for name, field := range v.Fields() {
			b = appendValue(appendText(b, name), field)
		}
		return b
	case events.KindAttachment:
		file := v.File()
		return append(appendText(appendText(append(b, 'a'), file.Name), file.MediaType), file.Digest[:]...)
	}
	return append(b, '0')
}
