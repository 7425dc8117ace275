// Client imports a model, changes one of its elements, and asks why that is as it is.
//
//	PENTIMENTO_TOKEN=... client URL MODEL.ifc ELEMENT
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/pentimento/pentimento"
)

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: PENTIMENTO_TOKEN=... client URL MODEL.ifc ELEMENT")
	}
	ctx, model, element := context.Background(), os.Args[2], os.Args[3]
	client := must(pentimento.Dial(os.Args[1], os.Getenv("PENTIMENTO_TOKEN")))
	client.Project = "annex"

	must(client.Import(ctx, model, pentimento.Act{"why": "first issue"}))
	must(client.Record(ctx, pentimento.Act{
		"act": "require", "entity": element, "component": "fire", "values": map[string]string{"rating": "EI 60"}, "why": "it is on the escape route",
	}))
	story := must(client.Why(ctx, element, "function.fire.rating"))
	fmt.Printf("%v, by act %d: %s\n", story.Value, story.Cause.Seq, story.Cause.Why)
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
