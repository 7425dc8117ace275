// Replay answers questions about a project's history. It records nothing.
package main

import (
	"os"

	"github.com/pentimento/pentimento/internal/edge/cli"
)

func main() { os.Exit(cli.Replay(os.Args[1:])) }
