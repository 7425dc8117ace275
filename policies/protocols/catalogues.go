package protocols

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/header"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/tables"
)

// An Adapter makes a row of a catalogue into a record with the roles of an object, where its columns are others.
type Adapter func(object string, row events.Value) events.Value

// Consult returns a set with rows added for the catalogued objects that it names and lacks.
// A catalogue's row serves if it has that name, in any letter case, and every role that is needed. The adapter may be nil.
func (p *Protocol) Consult(r *reading.Reader, set tables.Set, adapt Adapter) tables.Set {
	full := p.Schema()
	for i, t := range full {
		if given := set.Get(t.Name); given.Columns != nil {
			full[i] = &tables.Table{Name: t.Name, File: given.File, Columns: given.Columns, Rows: slices.Clip(given.Rows)}
		}
	}
	for _, o := range p.Objects {
		for i, role := range o.Roles {
			if role.Object == nil || !role.Object.catalogued {
				continue
			}
			t, asked := full.Get(role.Object.Table), map[string]bool{"": true}
			for _, row := range t.Rows {
				asked[keyOf(row.Cells[0])] = true
			}
			for _, row := range full.Get(o.Table).Rows {
				if key := keyOf(row.Cells[i]); !asked[key] {
					if cells := role.Object.lookUp(r, key, adapt); cells != nil {
						t.Add("the catalogue's "+key, append([]events.Value{row.Cells[i]}, cells...)...)
					}
					asked[key] = true
				}
			}
		}
	}
	return full
}

func (o *Object) lookUp(r *reading.Reader, key string, adapt Adapter) []events.Value {
	plain := strings.NewReplacer(" ", "", "×", "x")
	for _, catalogue := range r.State.KnownNames(aggregates.KindCatalogue) {
		for _, row := range r.State.Definition(aggregates.KindCatalogue, catalogue).Field("rows").Items() {
			if !strings.EqualFold(plain.Replace(row.Field("name").Text()), plain.Replace(key)) {
				continue
			}
			cells := o.cellsOf(row)
			if cells == nil && adapt != nil {
				cells = o.cellsOf(adapt(o.Name, row))
			}
			if cells != nil {
				r.Definition(aggregates.KindCatalogue, catalogue)
				return cells
			}
		}
	}
	return nil
}

func (o *Object) cellsOf(row events.Value) []events.Value {
	cells := make([]events.Value, len(o.Roles)-1)
	for i, role := range o.Roles[1:] {
		var err error
		for name, value := range row.Fields() {
			if strings.EqualFold(name, role.Name) || header.Same(name, role.Name) {
				cells[i], err = role.cell(value)
			}
		}
		if err != nil || cells[i].IsNull() && !role.Optional {
			return nil
		}
	}
	return cells
}
