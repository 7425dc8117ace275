package imports

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// A Match is the source that a file belongs to.
type Match struct {
	Source string
	IsNew  bool
	Reason string // in words
}

const nameTheSource = "name the source that it replaces, or a new one (import it alone, with --source and --discipline)"

// MatchSource finds the source that a file is a revision of, by the elements that they share. A file that is of none begins
// one, which is named after it. Where that is in doubt, it refuses. The path has slashes.
func MatchSource(s aggregates.State, file string, m *model.Model) (Match, error) {
	c := compare(s, m)
	var shares []*share
	for _, source := range Sources(s) {
		if sh := c.with(source.Name); len(sh.held) > 0 {
			shares = append(shares, sh)
		}
	}
	var chosen *share
	if i := slices.IndexFunc(shares, c.isRevision); i >= 0 {
		chosen = shares[i]
	}
	isRival := func(sh *share) bool { return sh != chosen && (c.isMost(sh) || !c.isSlight(sh, chosen)) }
	switch {
	case slices.ContainsFunc(shares, isRival):
		return Match{}, fault.Refuse("%s: its source is in doubt: %s; %s", file, c.tell(shares...), nameTheSource)
	case chosen != nil:
		return Match{Source: chosen.source, Reason: c.tell(chosen)}, nil
	}

	for _, source := range Sources(s) {
		if alike, size := c.alikeIn(source.Name); alike > 0 && 2*alike >= len(c.elements) && 2*alike >= size {
			return Match{}, fault.Refuse("%s: its source is in doubt: its GlobalIds are new, but %d of its %s have the class, name and shape of one in %q; %s",
				file, alike, countOf(len(c.elements)), source.Name, nameTheSource)
		}
	}
	name, err := newSourceName(s, file)
	reason := "it shares no element with any source"
	if len(shares) > 0 {
		reason = "it shares only markers with other sources"
	}
	return Match{Source: name, IsNew: true, Reason: reason}, err
}

// tell says what the file shares with some sources.
func (c *comparison) tell(shares ...*share) string {
	parts := make([]string, len(shares))
	for i, sh := range shares {
		parts[i] = fmt.Sprintf("%d with %q, which has %d", len(sh.held), sh.source, sh.size)
	}
	return fmt.Sprintf("it has %s, and shares %s", countOf(len(c.elements)), strings.Join(parts, ", and "))
}

func countOf(elements int) string {
	if elements == 1 {
		return "1 element"
	}
	return fmt.Sprint(elements, " elements")
}

// newSourceName names a source, and so perhaps a discipline, after a file.
func newSourceName(s aggregates.State, file string) (string, error) {
	name := path.Base(file)
	name = strings.TrimSuffix(name, path.Ext(name))
	if inner := path.Ext(name); strings.EqualFold(inner, ".ifc") { // as in house.ifc.zip
		name = strings.TrimSuffix(name, inner)
	}
	name = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, name)
	name = strings.TrimSpace(name)
	if aggregates.CheckName("", name) != nil || slices.Contains([]string{aggregates.Inherited, aggregates.Computed, actkind.EngineDiscipline}, name) {
		return "", fault.Refuse("%s begins a new source, which cannot be called %.80q: import it alone, with --source and a name", file, name)
	}
	for cell := range s.Project().Cells(events.AspectSource) {
		if strings.EqualFold(cell.Name, name) {
			return "", fault.Refuse("%s: its source is in doubt: it is named like %q, and shares no element of its own with that or any other; %s", file, cell.Name, nameTheSource)
		}
	}
	return name, nil
}
