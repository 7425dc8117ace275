// Engine records design acts in a project's history.
package main

import (
	"os"

	"github.com/pentimento/pentimento/internal/edge/cli"
)

func main() { os.Exit(cli.Engine(os.Args[1:])) }
