package feeds_test

import (
	"context"
	"sync"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/base/seek"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/ops/broker"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestNoFeedOfChangesWaitsForImpacts(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	nats := must(broker.Embed(t.TempDir(), broker.Options{}))
	defer nats.Close()
	e := engine.New(must(journal.NewStore(nats.Conn(), journal.Options{})), engine.Options{})
	defer e.Close()
	project := must(e.Project("p"))
	create := func(entity string) {
		reader := acts.Reader{Author: "ana"}
		if err := reader.Read([]byte("{act: create, discipline: structure, entity: " + entity + "}")); err != nil {
			t.Fatal(err)
		}
		must(project.Submit(ctx, &engine.Script{Requests: reader.Requests}))
	}

	begun, finished := make(chan struct{}), make(chan struct{})
	begin := sync.OnceFunc(func() { close(begun) })
	slow := func(ctx context.Context, _ *engine.History, _ uint64, _ string) ([]feed.Impact, error) {
		begin()
		select {
		case <-finished:
			return []feed.Impact{{Kind: "clash"}}, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	publisher := must(feeds.New(nats.Conn(), "", 1, func() feeds.ImpactFinder { return slow }, func(text string) { t.Error(text) }))
	defer publisher.Close()
	wantMessages := func(changes, impacts uint64) {
		t.Helper()
		got := must(publisher.List(ctx, "p"))[0]
		if got.Messages != changes || got.Impact.Messages != impacts {
			t.Errorf("there are %d messages of changes and %d of impacts, want %d and %d", got.Messages, got.Impact.Messages, changes, impacts)
		}
	}

	create("beam")
	sought := make(chan error, 1)
	impacts := &seek.Request{Discipline: "structure", Impact: true}
	go func() {
		_, err := publisher.Seek(ctx, project, impacts)
		sought <- err
	}()
	select {
	case <-begun:
	case err := <-sought:
		t.Fatalf("the seek has looked for no impacts, and gives %v", err)
	}
	create("column")
	if err := publisher.Sync(ctx, project); err != nil {
		t.Fatalf("the feed of changes has waited: %v", err)
	}
	wantMessages(2, 0)

	close(finished)
	if err := <-sought; err != nil {
		t.Fatal(err)
	}
	must(publisher.Seek(ctx, project, impacts))
	wantMessages(2, 2)
}
