package technology

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// maxPoints bounds the points at which one part rests, and those at which it bears.
const maxPoints = 1000

// points are the names of where a part rests on others, and of where others rest on it.
type points struct{ rests, bears []string }

// findPoints works out the points of each part. Like its place, they are the whole's own affair.
func (s *scope) findPoints(kind *partKind) error {
	if kind.Field("rests_at").IsNull() && kind.Field("bears_at").IsNull() {
		return nil
	}
	defer s.at(0)
	for i := range kind.parts {
		s.atPart(kind, i+1)
		rests, err := s.pointNames(kind.Field("rests_at"))
		if err != nil {
			return err
		}
		bears, err := s.pointNames(kind.Field("bears_at"))
		if err != nil {
			return err
		}
		kind.points = append(kind.points, points{rests, bears})
	}
	return nil
}

// pointNames reads one name or a list. A name may be any value, such as ['node', 2, 0, 1].
func (s *scope) pointNames(formula events.Value) (names []string, err error) {
	value, err := s.value(formula)
	if err != nil || value.IsNull() {
		return nil, err
	}
	if value.Kind() != events.KindList {
		return []string{value.String()}, nil
	}
	if len(value.Items()) > maxPoints {
		return nil, fault.Refuse("it has %d, and the limit is %d: divide the part", len(value.Items()), maxPoints)
	}
	for _, item := range value.Items() {
		names = append(names, item.String())
	}
	return names, nil
}
