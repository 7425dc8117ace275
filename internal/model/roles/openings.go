package roles

// An opening in an element goes through its parts, such as the layers of a wall or the slabs of a roof.

// MaxCutWholes bounds the wholes whose openings go through one part.
const MaxCutWholes = 16

// IsFeatureLink reports whether a relation makes its holder an opening, or what fills one. The openings of its wholes do not go through it.
func IsFeatureLink(relation string) bool { return relation == "voids" || relation == "fills" }
