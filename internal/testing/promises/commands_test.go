package promises

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pentimento/pentimento/internal/edge/cli"
)

func TestCommands(t *testing.T) {
	var lines []string
	for _, program := range cli.Programs() {
		program.InitDefaultVersionFlag()
		lines = append(lines, commandPromises(program)...)
	}
	keep(t, "commands.txt", lines)
}

func commandPromises(cmd *cobra.Command) []string {
	name := cmd.CommandPath()
	lines := []string{name}
	var required []string
	for i, argument := range strings.Fields(cmd.Use)[1:] {
		lines = append(lines, fmt.Sprintf("%s argument %d is %s", name, i+1, strings.Trim(argument, "[]")))
		if argument[0] != '[' {
			required = append(required, argument)
		}
	}
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		lines = append(lines, fmt.Sprintf("%s --%s %s", name, flag.Name, flag.Value.Type()))
		if flag.Shorthand != "" {
			lines = append(lines, fmt.Sprintf("%s -%s is --%s", name, flag.Shorthand, flag.Name))
		}
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, commandPromises(sub)...)
	}
	return append(lines, needs(name, required))
}

func TestWhatBreaksACommand(t *testing.T) {
	tryChanges(t, "diff FROM [TO];output,o;at,", func(text string) []string {
		words := strings.Split(text, ";")
		root, cmd := &cobra.Command{Use: "replay"}, &cobra.Command{Use: words[0]}
		root.AddCommand(cmd)
		for _, flag := range words[1:] {
			name, short, _ := strings.Cut(flag, ",")
			cmd.Flags().StringP(name, short, "", "")
		}
		return commandPromises(root)
	}, []change{
		{"diff", "compare", true},
		{"FROM [TO]", "[TO] FROM", true},
		{"[TO]", "TO", true},
		{";at,", "", true},
		{",o", ",", true},
		{"[TO]", "[TO] [PATH]", false},
		{";at,", ";at,;view,", false},
	})
}
