package feed_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/events/feed"
)

// A consumer reads one discipline's feed, from where that name last stopped, and may answer with acts.
func ExampleConsumer_Run() {
	conn, err := nats.Connect(os.Getenv("NATS_URL"), nats.Token(os.Getenv("PENTIMENTO_TOKEN")))
	if err != nil {
		log.Fatal(err)
	}
	defer conn.Close()
	consumer := feed.Consumer{Client: feed.Client{Conn: conn, Project: "annex"}, Discipline: "structure", Name: "reminder"}
	err = consumer.Run(context.Background(), func(ctx context.Context, m *feed.Message) error {
		for i, stale := range m.Stale {
			// With an id, a message that comes twice leaves one note.
			note := feed.Act{"act": "note", "id": consumer.ID(m, fmt.Sprint(i)), "branch": m.Branch, "entity": stale.Entity, "text": "look at this again"}
			if _, err := consumer.Submit(ctx, note); err != nil {
				return err
			}
		}
		return nil
	})
	log.Print(err)
}

func ExampleDecode() {
	sent := feed.Message{Seq: 7, Author: "ben", Changes: []feed.Change{{Entity: "bay", Path: "function.loading.span", Before: 6.0, After: 9.0}}}
	m, err := feed.Decode(sent.Encode())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Seq, m.Author, m.Changes)
	// Output: 7 ben [{bay function.loading.span 6 9}]
}

func ExampleSubject() {
	fmt.Println(feed.Stream("Hall 2", "structure"))
	fmt.Println(feed.Subject("Hall 2", "structure"))
	// Output:
	// PENTIMENTO_FEED__48all_202__structure
	// pentimento.feed._48all_202.structure
}
