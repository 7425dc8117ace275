package panels

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/frames"
	"github.com/pentimento/pentimento/projections/design"
)

type listAnalyses struct {
	ask.When
	Entity string `json:"entity" about:"entity" doc:"the id of an entity, to tell which frames hold it"`
}

// Analyses are the frames of a design, with what has been worked out for them.
type Analyses struct {
	Frames []AnalysedFrame `json:"frames"`
}

// An AnalysedFrame is a frame, which may have no analysis yet.
type AnalysedFrame struct {
	design.Label
	Holds    bool       `json:"holds"` // it is the entity asked about, or a whole above that
	Analyses []Analysis `json:"analyses"`
}

// An Analysis is that of one alternative in one condition.
type Analysis struct {
	design.Stamp
	Alternative string                  `json:"alternative"`
	Decision    string                  `json:"decision"`
	Current     bool                    `json:"current"` // it is of the design as committed
	Condition   string                  `json:"condition"`
	Stale       bool                    `json:"stale"`
	Extremes    map[string]events.Value `json:"extremes"`
	Diagrams    map[string]string       `json:"diagrams"` // the path of each attachment, by name
}

func (q *listAnalyses) answer(ctx context.Context, s *ask.Scope) (*Analyses, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	answer := &Analyses{Frames: []AnalysedFrame{}}
	above := tree.WholesAbove(m.Design, q.Entity)
	for _, e := range m.Members() {
		analyses := analysesOf(m, e)
		if len(analyses) > 0 || slices.ContainsFunc(e.Classes(), func(class string) bool { return class == frames.Protocol || class == "structural-system" }) {
			answer.Frames = append(answer.Frames, AnalysedFrame{design.LabelOf(e), e.ID() == q.Entity || above[e.ID()], analyses})
		}
	}
	return answer, nil
}

func analysesOf(m *ask.Moment, e *aggregates.Entity) []Analysis {
	analyses := []Analysis{}
	for picture := range e.Cells(events.AspectAttribute) {
		if picture.Unit != events.Evaluation || picture.Component != frames.Protocol || picture.Name != "deflected_shape" {
			continue
		}
		of := picture.Alternative
		seq := picture.Seq
		a := Analysis{
			Alternative: of.Name(), Decision: of.Decision(), Current: e.Holds(of, ""), Condition: picture.Condition,
			Extremes: map[string]events.Value{}, Diagrams: map[string]string{},
		}
		if grounds := e.GroundsBy(frames.Protocol, of); grounds != nil {
			a.Stale = m.Shifted(grounds)
			seq = max(seq, grounds.Seq)
		}
		for cell := range e.Attributes(of) {
			switch {
			case cell.Unit != events.Evaluation || cell.Component != frames.Protocol || cell.Condition != a.Condition:
			case len(cell.Value.Files()) > 0:
				a.Diagrams[cell.Name] = cell.Path()
			default:
				a.Extremes[cell.Name] = cell.Value
			}
		}
		a.Stamp = design.StampOf(m.History.Timeline(), seq)
		analyses = append(analyses, a)
	}
	return analyses
}

// Text lists the frames.
func (a *Analyses) Text(p *page.Page) {
	for _, frame := range a.Frames {
		p.Linef("%s: %s", words.Called(frame.Label), page.Count(len(frame.Analyses), "result"))
	}
}
