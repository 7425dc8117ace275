// Span-depth is an assistant for structure. Whenever the span required of an
// entity changes, it records the least depth that a span-to-depth rule allows.
//
//	PENTIMENTO_TOKEN=... span-depth NATS_URL PROJECT
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"maps"
	"net/http"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/feed"
)

const (
	name       = "span-depth" // of its consumer, and the author of its acts
	discipline = "structure"
	spanPath   = "function.loading.span"
	answerPath = "evaluation.general." + name
	ratio      = 30 // a rule of thumb for a flat plate
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: PENTIMENTO_TOKEN=... span-depth NATS_URL PROJECT")
	}
	if err := run(os.Args[1], os.Args[2], os.Getenv("PENTIMENTO_TOKEN")); err != nil && !errors.Is(err, context.Canceled) {
		log.Fatal(err)
	}
}

func run(url, project, token string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	conn, err := nats.Connect(url, nats.Token(token), nats.MaxReconnects(-1), nats.PingInterval(5*time.Second)) // pings find a server that has frozen
	if err != nil {
		return err
	}
	defer conn.Close()
	consumer := feed.Consumer{Client: feed.Client{Conn: conn, Project: project, Token: token}, Discipline: discipline, Name: name}
	consumer.Restart = func(context.Context) (feed.Place, error) { // it holds no values, so it has none to drop
		fmt.Println("the history has been replaced: starting again from the first message")
		return feed.Place{}, nil
	}
	return consumer.Run(ctx, func(ctx context.Context, m *feed.Message) error {
		for _, act := range evaluations(&consumer, m) {
			seq, err := consumer.Submit(ctx, act)
			if problem, ok := errors.AsType[*feed.Problem](err); ok && problem.Status == http.StatusUnprocessableEntity {
				log.Printf("act %d: %s is passed over: %v", m.Seq, act["entity"], err) // it would be refused again
				continue
			}
			if err != nil {
				return err // Run gives the message again if the engine is only away, and otherwise ends
			}
			fmt.Printf("act %d: evaluated %s in act %d\n", m.Seq, act["entity"], seq)
		}
		return nil
	})
}

// evaluations depends on the message alone, so one that comes twice gives the same acts, and they are stored once.
func evaluations(consumer *feed.Consumer, m *feed.Message) (acts []feed.Act) {
	answers := depths(m)
	for _, entity := range slices.Sorted(maps.Keys(answers)) {
		acts = append(acts, feed.Act{
			"id": consumer.ID(m, entity), "branch": m.Branch, "author": name, "discipline": discipline,
			"act": "evaluate", "entity": entity, "component": name, "values": map[string]feed.Value{"least_depth": answers[entity]},
			"computed": true, "rests_on": spanPath, "why": fmt.Sprintf("span/%d, for the span after act %d", ratio, m.Seq),
		})
	}
	return acts
}

// depths returns the answers that a message calls for, by entity. The program's own acts call for none.
func depths(m *feed.Message) map[string]feed.Value {
	answers := map[string]feed.Value{}
	for _, stale := range m.Stale { // a merge may keep one side's span and the other's answer
		for _, shift := range stale.Changed {
			_, answered := answers[stale.Entity]
			switch {
			case stale.Path != answerPath:
			case shift.Path == spanPath:
				answers[stale.Entity] = depthFor(shift.Now)
			case shift.Path == answerPath+".least_depth" && !answered:
				answers[stale.Entity] = shift.Now // the span is the same, so it stands
			}
		}
	}
	removed := map[string]bool{}
	for _, change := range m.Changes {
		if change.Path == feed.PathExists && change.After == nil {
			removed[change.Entity] = true
		}
		if change.Path == spanPath && !removed[change.Entity] {
			answers[change.Entity] = depthFor(change.After)
		}
	}
	return answers
}

// depthFor returns nil, which withdraws the last answer, for what is no span.
func depthFor(span feed.Value) feed.Value {
	if metres, ok := span.(float64); ok && metres > 0 {
		return fmt.Sprintf("%g m", metres/ratio)
	}
	return nil
}
