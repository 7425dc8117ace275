package imports

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// Merged returns the frame that a merge of three states comes to, with each source at its place in it.
// It is nil if they agree about their sources. TakesTheirs settles an alignment that both sides have changed.
func Merged(base, ours, theirs aggregates.State, takesTheirs func(source string) bool, mapOf MapReader) Frame {
	if haveOneFrame(base, ours) && haveOneFrame(base, theirs) {
		return nil
	}
	var names []string
	for _, source := range slices.Concat(Sources(ours), Sources(theirs)) {
		names = append(names, source.Name)
	}
	slices.Sort(names)
	var f Frame
	for _, name := range slices.Compact(names) {
		source := mergeSource(SourceNamed(base, name), SourceNamed(ours, name), SourceNamed(theirs, name), takesTheirs(name), mapOf)
		if source.IsImported() {
			f = append(f, source)
		}
	}
	slices.SortStableFunc(f, bySince)
	f.findAnchor(mapOf)
	for _, source := range f.Misplaced(nil) {
		source.At = f.Place(source)
	}
	return f
}

// mergeSource has the file that a merge leaves as the last, and the newest reader that any side has used.
func mergeSource(base, ours, theirs *Source, takesTheirs bool, mapOf MapReader) *Source {
	merged := *ours
	if ours.File == base.File && theirs.File != base.File || theirs.File != base.File && theirs.Imported > ours.Imported {
		merged = *theirs
	}
	merged.alignment = ours.alignment
	if !theirs.IsAlignedLike(base) && (takesTheirs || ours.IsAlignedLike(base)) {
		merged.alignment = theirs.alignment
	}
	if reader := max(base.Reader, ours.Reader, theirs.Reader); merged.IsImported() && merged.Reader < reader {
		merged.Took(mapOf(&merged), reader)
	}
	merged.Since = cmp.Or(ours.Since, theirs.Since)
	merged.Rereads = slices.Concat(ours.Rereads, theirs.Rereads)
	slices.Sort(merged.Rereads)
	merged.Rereads = slices.Compact(merged.Rereads)
	return &merged
}

// haveOneFrame reports whether two states have the same files, records and alignments.
func haveOneFrame(a, b aggregates.State) bool {
	cells := func(s aggregates.State) []*aggregates.Cell {
		return slices.DeleteFunc(slices.Clone(s.Project().Layers()), func(c *aggregates.Cell) bool {
			return c.Aspect != events.AspectSource && c.Aspect != events.AspectAlignment
		})
	}
	return slices.EqualFunc(cells(a), cells(b), func(x, y *aggregates.Cell) bool { return x.Slot == y.Slot && x.Same(y) })
}
