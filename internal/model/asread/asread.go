// Package asread holds the record of how a source's last IFC file was read.
//
// It lies in the slot of that file, in the source's own layer, where the file hides it. So the first release passes over it.
package asread

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model"
)

// A Record says how a file was read. The zero Record is that of a source which has none.
type Record struct {
	File     string // its digest. The first release leaves the record as it is when it imports another
	Reader   int    // the version
	Encoding string
	Map      *model.Map
	At       meshes.Placement // of the file's coordinates, in the project's

	Since   uint64   // the act that first imported the source
	Rereads []uint64 // the acts in which the engine has read its files again
}

// Slot returns that of a source's last file, and of its record.
func Slot(source string) events.Slot { return events.Slot{Aspect: events.AspectSource, Name: source} }

// Value returns the record as it is stored.
func (r *Record) Value() events.Value {
	fields := map[string]events.Value{
		"file":   events.Text(r.File),
		"reader": events.Number(float64(r.Reader)),
		"since":  events.Number(float64(r.Since)),
	}
	if r.Encoding != "" {
		fields["encoding"] = events.Text(r.Encoding)
	}
	if r.At != meshes.InPlace {
		fields["at"] = placementValue(r.At)
	}
	if r.Map != nil {
		fields["map"] = placementValue(r.Map.Placement)
		fields["system"] = events.Text(r.Map.System)
		fields["scale"] = events.Number(r.Map.Scale)
	}
	var rereads []events.Value
	for _, seq := range r.Rereads {
		rereads = append(rereads, events.Number(float64(seq)))
	}
	if rereads != nil {
		fields["rereads"] = events.List(rereads...)
	}
	return events.Record(fields)
}

// Of undoes [Record.Value].
func Of(v events.Value) Record {
	r := Record{
		File:     v.Field("file").Text(),
		Reader:   int(v.Field("reader").Number()),
		Encoding: v.Field("encoding").Text(),
		At:       placementOf(v.Field("at")),
		Since:    uint64(v.Field("since").Number()),
	}
	if onMap := v.Field("map"); !onMap.IsNull() {
		r.Map = &model.Map{System: v.Field("system").Text(), Placement: placementOf(onMap), Scale: v.Field("scale").Number()}
	}
	for _, seq := range v.Field("rereads").Items() {
		r.Rereads = append(r.Rereads, uint64(seq.Number()))
	}
	return r
}

func placementValue(p meshes.Placement) events.Value {
	var numbers []events.Value
	for _, v := range [...]geometry.Vec{p.Origin, p.X, p.Z} {
		numbers = append(numbers, events.Number(v[0]), events.Number(v[1]), events.Number(v[2]))
	}
	return events.List(numbers...)
}

func placementOf(list events.Value) meshes.Placement {
	var axes [3]geometry.Vec
	if len(list.Items()) != 3*len(axes) {
		return meshes.InPlace
	}
	for i, number := range list.Items() {
		axes[i/3][i%3] = number.Number()
	}
	return meshes.Placement{Origin: axes[0], X: axes[1], Z: axes[2]}
}
