package events

import "strings"

// An Alternative identifies one answer to a decision about an entity by the
// whole way down to it: decision, answer, decision, answer. So the same
// question may be asked under several alternatives.
//
// The zero Alternative stands for the entity itself, and holds what the entity holds directly.
type Alternative string

// step parts the names. It is stored, and no name may contain a control character.
const step = "\x1f"

// Child returns the answer called name to a decision that is asked under a.
func (a Alternative) Child(decision, name string) Alternative {
	if a == "" {
		return Alternative(decision + step + name)
	}
	return a + Alternative(step+decision+step+name)
}

// Split undoes [Alternative.Child].
func (a Alternative) Split() (parent Alternative, decision, name string) {
	rest, name := cutLast(string(a))
	rest, decision = cutLast(rest)
	return Alternative(rest), decision, name
}

func cutLast(path string) (rest, last string) {
	i := strings.LastIndex(path, step)
	return path[:max(i, 0)], path[i+1:]
}

// Parent returns the alternative under which a's decision is asked.
func (a Alternative) Parent() Alternative { parent, _, _ := a.Split(); return parent }

// Decision returns the name of the decision that a answers.
func (a Alternative) Decision() string { _, decision, _ := a.Split(); return decision }

// Question returns what a has in common with its rivals: all of it but its name.
func (a Alternative) Question() Alternative { return a[:len(a)-len(a.Name())] }

// Name returns a's own name.
func (a Alternative) Name() string { _, name := cutLast(string(a)); return name }

// Depth returns the number of decisions on the way to a.
func (a Alternative) Depth() int { return (strings.Count(string(a), step) + 1) / 2 }

// Within reports whether a is outer or lies beneath it.
func (a Alternative) Within(outer Alternative) bool {
	rest, ok := strings.CutPrefix(string(a), string(outer))
	return ok && (outer == "" || rest == "" || strings.HasPrefix(rest, step))
}

// Steps returns the names on the way to a: decision, answer, decision, answer.
func (a Alternative) Steps() []string {
	if a == "" {
		return nil
	}
	return strings.Split(string(a), step)
}

// String returns the answers on the way to a, as in "timber > oiled".
func (a Alternative) String() string {
	var names []string
	for i, name := range a.Steps() {
		if i%2 == 1 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " > ")
}
