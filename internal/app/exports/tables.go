package exports

import (
	"context"
	"io"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/exchange"
	"github.com/pentimento/pentimento/internal/render/drawing/niam"
	"github.com/pentimento/pentimento/internal/render/svg"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/frames"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/tables"
)

// gathered returns the tables of the entity, or of the only one that was imported as tables.
func (q *export) gathered(ctx context.Context, s *ask.Scope) (tables.Set, exchange.About, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, exchange.About{}, err
	}
	e, err := tabled(m, q.Entity)
	if err != nil {
		return nil, exchange.About{}, err
	}
	supposed, err := q.Supposed(e)
	if err != nil {
		return nil, exchange.About{}, err
	}
	scratch := m.Draft(m.Seq() + 1)
	p, err := acts.ProtocolOf(scratch, q.Protocol, e)
	if err != nil {
		return nil, exchange.About{}, err
	}
	reader := &reading.Reader{State: &m.State, Budget: expression.NewBudget(), Unlisted: true}
	g, warnings, err := frames.Gather(p, reader.Entity(e.ID(), supposed))
	s.Warn(warnings...)
	if err == nil {
		err = g.AddResults()
	}
	if err == nil && g.IsEmpty() {
		err = fault.Refuse("%s holds nothing that the protocol %s speaks of: name another entity, alternative or protocol", e.ID(), p.Name)
	}
	if err != nil {
		return nil, exchange.About{}, err
	}
	t := m.History.Timeline()
	return p.ForExchange(g.Tables), exchange.About{Product: e.ID(), Protocol: p.Name, Author: t.Signature(m.Seq()).Author, Date: t.Date(m.Seq())}, nil
}

func tabled(m *ask.Moment, address string) (*aggregates.Entity, error) {
	if address != "" {
		return m.Find(address)
	}
	var found []*aggregates.Entity
	for source := range m.Project().Cells(events.AspectSource) {
		if e := m.Entity(source.Name); e.Exists() {
			found = append(found, e)
		}
	}
	if len(found) != 1 {
		return nil, fault.New(fault.Usage, "tables are of one entity, such as a frame: name it")
	}
	return found[0], nil
}

// asTables makes a format of a way to write tables.
func asTables(mediaType string, write func(io.Writer, tables.Set, exchange.About) error) func(*export, context.Context, *ask.Scope) (*ask.Download, error) {
	return func(q *export, ctx context.Context, s *ask.Scope) (*ask.Download, error) {
		set, about, err := q.gathered(ctx, s)
		return ask.NewDownload(mediaType, func(w io.Writer) error { return write(w, set, about) }), err
	}
}

var (
	asIGES   = asTables("model/iges", exchange.WriteIGES)
	asFolder = asTables("application/zip", func(w io.Writer, set tables.Set, _ exchange.About) error { return exchange.WriteFolder(w, set) })

	asWorkbook = asTables("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", func(w io.Writer, set tables.Set, _ exchange.About) error {
		return exchange.WriteWorkbook(w, set)
	})
)

func (q *export) niam(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	name := q.Protocol
	if name == "" && (q.Entity == frames.Protocol || m.Knowledge(aggregates.KindProtocol, q.Entity) != nil) {
		name = q.Entity
	}
	p, err := acts.ProtocolOf(m.Draft(m.Seq()+1), name, m.Entity(q.Entity))
	return ask.NewDownload(svg.MediaType, func(w io.Writer) error { return niam.Draw(w, p) }), err
}
