package promises

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	update   = flag.Bool("update", false, "add new promises to the lists")
	withdraw = flag.Bool("withdraw", false, "with -update, also drop those that no longer hold; only for what no release has had")
)

// keep holds today's promises to the list of that name.
func keep(t *testing.T, name string, today []string) {
	t.Helper()
	if err := reconcile(filepath.Join("testdata", name), today, *update, *withdraw); err != nil {
		t.Error(err)
	}
}

// reconcile leaves the list alone while a promise is broken, so that a rename is not promised under both names.
func reconcile(path string, today []string, update, withdraw bool) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	pinned := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	today = slices.Compact(slices.Sorted(slices.Values(slices.Concat(today, eased(pinned, today)))))
	broken, added := without(pinned, today), without(today, pinned)
	switch {
	case update && (withdraw || broken == ""):
		return os.WriteFile(path, []byte(strings.Join(today, "\n")+"\n"), 0o600)
	case broken != "":
		message := fmt.Sprintf("%s promises these, which have been removed or changed. Others rely on them, so put them back:%s", path, broken)
		if added != "" {
			message += "\nThese are new, and may be what they became:" + added
		}
		return errors.New(message)
	case added != "":
		return fmt.Errorf("these are not in %s. To promise them for good, run go test ./internal/testing/promises -update:%s", path, added)
	}
	return nil
}

// eased returns the pinned lines of what a caller must give that are still kept, since less is needed today.
func eased(pinned, today []string) (kept []string) {
	split := func(line string) (what string, fields []string, ok bool) {
		what, list, ok := strings.Cut(line, " needs [")
		return what, strings.Fields(strings.TrimSuffix(list, "]")), ok
	}
	needed := map[string][]string{}
	for _, line := range today {
		if what, fields, ok := split(line); ok {
			needed[what] = fields
		}
	}
	for _, line := range pinned {
		what, given, ok := split(line)
		if fields, exists := needed[what]; ok && exists && without(fields, given) == "" {
			kept = append(kept, line)
		}
	}
	return kept
}

func TestNeedingLessKeepsAPromise(t *testing.T) {
	for today, isKept := range map[string]bool{"x needs [a b]": true, "x needs [a]": true, "x needs []": true, "x needs [a c]": false, "y needs [a]": false} {
		if kept := eased([]string{"x needs [a b]"}, []string{today}); (kept != nil) != isKept {
			t.Errorf("%q keeps %q", today, kept)
		}
	}
}

// without returns the lines that are not among the others, each on a line of its own.
func without(lines, others []string) string {
	others = slices.Sorted(slices.Values(others))
	var text strings.Builder
	for _, line := range lines {
		if _, found := slices.BinarySearch(others, line); !found {
			text.WriteString("\n\t" + line)
		}
	}
	return text.String()
}

func TestOnlyWithdrawingDropsAPromise(t *testing.T) {
	for _, c := range []struct {
		name, today      string
		update, withdraw bool
		complaint, list  string
	}{
		{name: "kept", today: "b a", list: "a b"},
		{name: "added", today: "a b c", complaint: "-update:\n\tc", list: "a b"},
		{name: "added and updated", today: "c a b", update: true, list: "a b c"},
		{name: "removed", today: "a", complaint: "put them back:\n\tb", list: "a b"},
		{name: "changed and updated", today: "a c", update: true, complaint: "put them back:\n\tb", list: "a b"},
		{name: "withdrawn with no update", today: "a", withdraw: true, complaint: "put them back:\n\tb", list: "a b"},
		{name: "withdrawn", today: "a c", update: true, withdraw: true, list: "a c"},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "list.txt")
			if err := os.WriteFile(path, []byte("a\nb\n"), 0o600); err != nil {
				t.Fatal(err)
			}
			err := reconcile(path, strings.Fields(c.today), c.update, c.withdraw)
			if (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
				t.Errorf("got %v, want %q", err, c.complaint)
			}
			if list, _ := os.ReadFile(path); !slices.Equal(strings.Fields(string(list)), strings.Fields(c.list)) {
				t.Errorf("the list is %q, want %q", list, c.list)
			}
		})
	}
}

// A change is an edit to the text from which promises are listed.
type change struct {
	from, to string
	breaks   bool
}

// tryChanges checks that each change is noticed, and that it breaks a promise only if it should.
func tryChanges(t *testing.T, text string, list func(text string) []string, changes []change) {
	t.Helper()
	before := list(text)
	for _, c := range changes {
		after := list(strings.Replace(text, c.from, c.to, 1))
		if broken := without(before, after); (broken != "") != c.breaks {
			t.Errorf("%q to %q: broke %q, want a break to be %t", c.from, c.to, broken, c.breaks)
		} else if !c.breaks && without(after, before) == "" {
			t.Errorf("%q to %q went unnoticed", c.from, c.to)
		}
	}
}
