package cli_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
)

const referencePath = "../../../docs/reference.md"

func TestTheReferenceFollowsTheDefinitions(t *testing.T) {
	var text strings.Builder
	section := func(name, summary, example string, target any) {
		fmt.Fprintf(&text, "\n### %s\n\n%s.\n", name, summary)
		if example != "" {
			fmt.Fprintf(&text, "`%s`\n", strings.TrimSpace(example))
		}
		for i, field := range form.Fields(target) {
			if i == 0 {
				text.WriteString("\n| Field | |\n|---|---|\n")
			}
			name := "`" + field.Name + "`"
			if field.Required {
				name = "**" + name + "**"
			}
			fmt.Fprintf(&text, "| %s | %s |\n", name, field.Doc)
		}
	}
	text.WriteString("# Reference\n\nMade from the definitions by `go test ./internal/edge/cli -run Reference -update`. " +
		"A field is a key in a script, and an argument or a flag of a command. Those in bold are required.\n\n## Acts\n")
	section("Any act", "At the top of a script these are the defaults", "", new(acts.Header))
	for _, kind := range acts.Kinds {
		if kind.NeedsWhy {
			kind.Summary += ". Needs `why`"
		}
		section(kind.Name, kind.Summary, "engine "+kind.Name+" "+kind.Example, kind.New())
	}
	text.WriteString("\n## Questions and chores\n")
	for _, kind := range service.Kinds {
		if !kind.NoCommand {
			section(kind.Name, kind.Summary, kind.Program()+" "+kind.Name+" "+kind.Example, kind.New())
		}
	}
	if *update {
		if err := os.WriteFile(referencePath, []byte(text.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(string(mustRead(t, referencePath)), text.String()); diff != "" {
		t.Errorf("docs/reference.md is out of date; run this test with -update:\n%s", diff)
	}
}
