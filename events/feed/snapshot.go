package feed

// A Snapshot is all that a discipline sees at one instant. The messages after its Place go on from it.
type Snapshot struct {
	Place
	Branches map[string]View `json:"branches"`
}

// A View is what a discipline sees of one state: values by entity and path.
type View map[string]map[string]Value

// Apply turns the view of a message's Previous act into that of its own.
func (v View) Apply(m *Message) {
	for _, c := range m.Changes {
		switch {
		case c.Path == PathInView:
		case c.Path == PathExists && c.After == nil:
			delete(v, c.Entity)
		case c.After == nil:
			delete(v[c.Entity], c.Path)
		case v[c.Entity] == nil:
			v[c.Entity] = map[string]Value{c.Path: c.After}
		default:
			v[c.Entity][c.Path] = c.After
		}
	}
}
