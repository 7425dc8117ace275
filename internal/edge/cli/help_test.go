package cli_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestHelpListsEachCommandUnderAJob(t *testing.T) {
	everyday := map[string][]string{
		"engine": {"demo", "serve", "apply", "import", "watch", "note"},
		"replay": {"log", "state", "show", "diff", "models", "changes", "why", "projects", "export"},
	}
	for program, want := range everyday {
		headings, commands := readHelp(string(shell{t, t.TempDir()}.run(program, "help")))
		if headings[0] != "Everyday" || !slices.Equal(commands["Everyday"], want) {
			t.Errorf("%s help begins with %s: %v, want Everyday: %v", program, headings[0], commands[headings[0]], want)
		}
		if diff := cmp.Diff([]string{"help", "completion"}, commands["Additional Commands"]); diff != "" {
			t.Errorf("%s has commands with no job; give each kind a Job:\n%s", program, diff)
		}
	}
}

// readHelp returns the headings between the usage and the flags, and the commands under each.
func readHelp(help string) (headings []string, commands map[string][]string) {
	_, help, _ = strings.Cut(help, "[command]\n\n")
	help, _, _ = strings.Cut(help, "\n\nFlags:")
	commands = map[string][]string{}
	for section := range strings.SplitSeq(help, "\n\n") {
		heading, list, _ := strings.Cut(section, ":\n")
		headings = append(headings, heading)
		for line := range strings.Lines(list) {
			commands[heading] = append(commands[heading], strings.Fields(line)[0])
		}
	}
	return headings, commands
}
