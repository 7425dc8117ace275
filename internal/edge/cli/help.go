package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/internal/app/jobs"
)

// addHeadings has help list the subcommands of a command by job. A job that none of them has gets no heading.
func addHeadings(parent *cobra.Command) {
	for _, job := range jobs.All {
		hasJob := func(cmd *cobra.Command) bool { return cmd.GroupID == string(job) }
		if slices.ContainsFunc(parent.Commands(), hasJob) {
			parent.AddGroup(&cobra.Group{ID: string(job), Title: string(job) + ":"})
		}
	}
}
