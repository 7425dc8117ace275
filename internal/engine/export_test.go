package engine

// Crowded returns options under which a short log has checkpoints of every kind, and an index.
func Crowded(options Options) Options {
	options.spacing = spacing{memory: 4, disk: 16, indexBytes: 1}
	return options
}
