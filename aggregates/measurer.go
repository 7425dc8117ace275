package aggregates

// A Measurer works out quantities from the stored meshes of imported entities. Those are in files, which
// a design cannot read, so whoever reads a state from a log hands one in. It is safe for concurrent use.
type Measurer interface {
	// Measure returns an entity's length, area or volume, for a dimension of 1, 2 or 3, net of its openings.
	// An error says why there is none, as a clause about the entity: "its mesh encloses no volume".
	Measure(s State, id string, dimension int) (float64, error)
	// Err returns the first failure to read a file. What has been worked out since then is not to be kept.
	Err() error
}

// WithMeasurer returns the same design with a way to measure it, which the drafts and replays that start from it keep.
func (s State) WithMeasurer(m Measurer) State {
	s.measurer = m
	return s
}

// Measurer returns what [State.WithMeasurer] has given the state, or nil.
func (s State) Measurer() Measurer { return s.measurer }
