package cli

import (
	"fmt"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/pentimento/pentimento/events"
)

// Programs returns the two command lines, to be read and not run.
func Programs() []*cobra.Command { return []*cobra.Command{newApp().engine(), newApp().replay()} }

// version names the build and the newest format that it reads. Only a build in a checkout knows its commit apart from its version.
func version() string {
	text := "unknown"
	if build, ok := debug.ReadBuildInfo(); ok {
		text = build.Main.Version
		for _, setting := range build.Settings {
			if setting.Key == "vcs.revision" {
				text += fmt.Sprintf(", commit %.12s", setting.Value)
			}
		}
	}
	return fmt.Sprintf("%s, stored format %d", text, events.FormatVersion)
}
