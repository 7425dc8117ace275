package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"os"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
)

// offer has the shell complete a flag with words of the sort that about names.
func (a *app) offer(cmd *cobra.Command, flag, about string) {
	// This fails only for a flag that does not exist or is offered twice.
	_ = cmd.RegisterFlagCompletionFunc(flag, func(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
		return a.complete(cmd, about, args, prefix)
	})
}

// complete offers nothing if the store cannot be read at once: a shell has no place for errors.
func (a *app) complete(cmd *cobra.Command, about string, args []string, prefix string) (words []string, _ cobra.ShellCompDirective) {
	call := &service.Call{Kind: service.KindNamed("complete"), Project: a.project, Branch: a.branch, Words: form.Words{"about": {about}, "prefix": {prefix}}}
	switch {
	case about == "file":
		return nil, cobra.ShellCompDirectiveDefault
	case about == "":
		return nil, cobra.ShellCompDirectiveNoFileComp
	case about == "project":
		call = &service.Call{Kind: service.KindNamed("projects")}
	case len(args) > 0:
		call.Words["entity"] = args[:1]
	}
	config := a.config(cmd, false)
	config.Wait, config.Warn = 0, nil
	var answer bytes.Buffer
	if a.token = cmp.Or(a.token, os.Getenv("PENTIMENTO_TOKEN")); a.ask(cmd.Context(), config, call, true, &answer) == nil {
		_ = json.Unmarshal(answer.Bytes(), &words)
	}
	return words, cobra.ShellCompDirectiveNoFileComp
}
