package cli

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// A layout gives the fields of a form their places on a command line. Every field has a
// flag, but help hides those of the fields that are more naturally given by position.
type layout struct {
	fields     []form.Field
	positional []form.Field // any that takes the rest comes last
}

func flagName(f *form.Field) string {
	if f.Name == "help" {
		return "help-text"
	}
	return strings.ReplaceAll(f.Name, "_", "-")
}

func (a *app) lay(cmd *cobra.Command, fields []form.Field) *layout {
	l := &layout{fields: fields}
	flags := cmd.Flags()
	for _, f := range fields {
		switch name := flagName(&f); {
		case f.Type.Kind() == reflect.Bool || f.Type == reflect.TypeFor[*bool]():
			flags.Bool(name, false, f.Doc)
		case f.Type.Kind() == reflect.Slice || f.Type.Kind() == reflect.Map:
			flags.StringArray(name, nil, f.Doc)
		default:
			flags.String(name, "", f.Doc)
		}
		if f.Arg || f.Rest {
			l.positional = append(l.positional, f)
			flags.Lookup(flagName(&f)).Hidden = true
		} else if f.About != "" {
			a.offer(cmd, flagName(&f), f.About)
		}
	}
	l.describe(cmd)
	cmd.ValidArgsFunction = func(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
		if f := l.at(len(args)); f != nil {
			return a.complete(cmd, f.About, args, prefix)
		}
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return l
}

func (l *layout) describe(cmd *cobra.Command) {
	cmd.Long = cmd.Short + ".\n"
	for _, f := range l.positional {
		word := strings.ToUpper(f.Name)
		cmd.Long += fmt.Sprintf("\n  %-12s %s", word, f.Doc)
		if f.Type.Kind() == reflect.Map {
			word = "NAME=VALUE"
		}
		if f.Rest {
			word += "..."
		}
		if !f.Required {
			word = "[" + word + "]"
		}
		cmd.Use += " " + word
	}
}

// at returns the field that takes an argument, or nil.
func (l *layout) at(i int) *form.Field {
	switch n := len(l.positional); {
	case i < n:
		return &l.positional[i]
	case n > 0 && l.positional[n-1].Rest:
		return &l.positional[n-1]
	}
	return nil
}

// words returns what a command line gives for the fields.
func (l *layout) words(cmd *cobra.Command, args []string) (form.Words, error) {
	words := form.Words{}
	skipped := 0 // arguments whose place a flag has taken
	for i, arg := range args {
		f := l.at(i + skipped)
		if f != nil && f.Unless != "" && cmd.Flags().Changed(f.Unless) {
			skipped++
			f = l.at(i + skipped)
		}
		if f == nil {
			return nil, fault.New(fault.Usage, "%q is one argument too many: use %s, with quotes round words that belong together", arg, cmd.UseLine())
		}
		words[f.Name] = append(words[f.Name], arg)
	}
	for _, f := range l.fields {
		flag := cmd.Flags().Lookup(flagName(&f))
		if list, ok := flag.Value.(pflag.SliceValue); ok && flag.Changed {
			for _, given := range list.GetSlice() {
				if f.Type == reflect.TypeFor[[]string]() {
					words[f.Name] = append(words[f.Name], splitList(given)...)
				} else {
					words[f.Name] = append(words[f.Name], given)
				}
			}
		} else if flag.Changed {
			words[f.Name] = append(words[f.Name], flag.Value.String())
		}
		if f.Required && words[f.Name] == nil && !cmd.Flags().Changed(f.Unless) {
			wanted := "--" + flag.Name
			if flag.Hidden {
				wanted = strings.ToUpper(f.Name)
			}
			return nil, fault.New(fault.Usage, "%s needs %s: %s", cmd.Name(), wanted, f.Doc)
		}
	}
	return words, nil
}

// checkNoFlagIsEmpty lets only free text be empty.
func checkNoFlagIsEmpty(cmd *cobra.Command) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		list, isList := flag.Value.(pflag.SliceValue)
		if empty := flag.Value.String() == "" || isList && slices.Contains(list.GetSlice(), ""); empty && !slices.Contains([]string{"why", "name", "help-text"}, flag.Name) {
			err = form.Empty("--" + flag.Name)
		}
	})
	return err
}

// splitList splits at the commas that are outside quotes and brackets, so an item may be an expression.
func splitList(list string) (items []string) {
	depth, quoted, start := 0, false, 0
	for i, r := range list + "," {
		switch {
		case i == len(list) || r == ',' && depth == 0 && !quoted:
			item := list[start:i]
			if unquoted, err := strconv.Unquote(item); err == nil && item[0] == '"' {
				item = unquoted
			}
			if start = i + 1; item != "" {
				items = append(items, item)
			}
		case r == '"':
			quoted = !quoted
		case quoted:
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		}
	}
	return items
}

// flagError adds a suggestion to the error for a misspelt flag.
func flagError(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var known []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { known = append(known, "--"+flag.Name) })
	return fmt.Errorf("%w%s", err, suggest.Hint("--"+unknown.GetSpecifiedName(), slices.Values(known)))
}

func example(program, command, args string) string {
	return strings.TrimRight(fmt.Sprintf("  %s %s %s", program, command, args), " ")
}
