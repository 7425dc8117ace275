// Package step reads the clear-text files of ISO 10303-21. It knows no schema.
//
// A file is parsed in one pass into two flat arrays without pointers, one of
// instances and one of values, so time and memory grow in step with its size.
// Strings stay in the input and are decoded when they are asked for.
package step

import (
	"cmp"
	"iter"
	"slices"

	"golang.org/x/text/encoding/charmap"
)

// Limits on a file. Past any of them it is refused.
const (
	MaxBytes   = 1 << 30     // of text, after unzipping
	maxValues  = 100_000_000 // in the whole file
	maxList    = 10_000_000  // values in the open lists of one instance
	maxDepth   = 64          // of lists within lists
	maxClasses = 20_000      // distinct keywords
	maxKeyword = 256         // bytes
)

// A File is a parsed exchange file. It refers to the bytes it was parsed from.
type File struct {
	// Schema is the first name in FILE_SCHEMA, in upper case.
	Schema string
	// Dangling counts the references to instances that are not in the file,
	// which read as [Null]. DanglingLine is the line of the first.
	Dangling, DanglingLine int
	// BadLines has the line of each [Bad] number.
	BadLines []int
	// HasLegacyText says that another [Options.Encoding] may give other text.
	HasLegacyText bool

	text     []byte
	page     *charmap.Charmap // that the caller has named, if it has a byte for each letter
	keywords []string         // keywords[complexClass] is empty
	records  []record
	nodes    []node
}

// complexClass is the class of an instance that is written in several parts.
const complexClass = 0

type record struct {
	id           uint64
	class, line  uint32
	first, count uint32 // its arguments in nodes
}

// Len returns the number of instances.
func (f *File) Len() int { return len(f.records) }

// Keywords returns the names of the classes and types in use, in upper case.
func (f *File) Keywords() []string { return f.keywords }

// All yields the instances in the order of the file.
func (f *File) All() iter.Seq[Instance] {
	return func(yield func(Instance) bool) {
		for i := range f.records {
			if !yield(Instance{f, i}) {
				return
			}
		}
	}
}

// Flatten rewrites each complex instance, (A(…)B(…)), as a simple instance of
// its most specific class. Only a schema knows the order of the parts: depth
// gives the number of a class's supertypes, or -1 if the class is unknown.
func (f *File) Flatten(depth func(keyword int) int) {
	for i := range f.records {
		r := &f.records[i]
		if r.class != complexClass {
			continue
		}
		parts := slices.Clone(f.nodes[r.first : r.first+r.count])
		// As unsigned numbers, the depths of unknown classes sort last.
		slices.SortStableFunc(parts, func(a, b node) int {
			return cmp.Compare(uint(depth(int(a.size))), uint(depth(int(b.size))))
		})
		r.first = uint32(len(f.nodes))
		for j, part := range parts {
			if j == 0 || depth(int(part.size)) >= 0 {
				r.class = part.size
			}
			args := f.nodes[part.data]
			f.nodes = append(f.nodes, f.nodes[args.data:args.data+uint64(args.size)]...)
		}
		r.count = uint32(len(f.nodes)) - r.first
	}
}

// An Instance is one numbered entry of a file. The zero Instance stands for
// none: it has no arguments, and only Exists, Args and Arg may be called on it.
type Instance struct {
	file  *File
	index int
}

// Exists reports whether this is an instance of some file.
func (in Instance) Exists() bool { return in.file != nil }

// Index returns the instance's position among those of its file, from zero.
func (in Instance) Index() int { return in.index }

// Line returns the line on which the instance starts.
func (in Instance) Line() int { return int(in.file.records[in.index].line) }

// Keyword returns the position of the instance's class in [File.Keywords].
func (in Instance) Keyword() int { return int(in.file.records[in.index].class) }

// Args returns the arguments as a list.
func (in Instance) Args() Value {
	if in.file == nil {
		return Value{}
	}
	r := &in.file.records[in.index]
	return Value{in.file, node{List, r.count, uint64(r.first)}}
}

// Arg returns an argument, or a null if there are too few.
func (in Instance) Arg(i int) Value { return in.Args().At(i) }
