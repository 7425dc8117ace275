package engine

// Crowded returns options under which a short log has checkpoints of every kind, and an index.
func Crowded(options Options) Options {
	options.spacing = spacing{memory: 4, disk: 16, indexBytes: 1}
	return options
}

// AllLarge returns options under which every act is rebased as a large one is.
func AllLarge(options Options) Options {
	options.manyFacts = -1
	return options
}

// OnLog returns an engine whose one project has a given log, and no files.
func OnLog(log Log, options Options) (*Engine, *Project) {
	e := New(nil, options)
	e.projects["p"] = newProject("p", log, nil, &e.options)
	return e, e.projects["p"]
}
