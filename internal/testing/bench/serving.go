package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/ops/datadir"
)

// settling is how long a server is left alone before its memory counts as settled.
const settling = 3 * time.Second

// serving starts a real server on a folder that has no feeds yet, lets it make them, and asks it about the past.
func (b *bench) serving(p *project) {
	dir := b.copyOfFolder(p)
	server, process, stop := b.serve(dir)
	defer stop()
	fed := timed(func() {
		b.await("the feeds to catch up", 10*time.Minute, func() bool {
			var all []feeds.Feed
			check(json.Unmarshal(b.get(server, "feeds"), &all))
			has := func(discipline string, messages int) bool {
				return slices.ContainsFunc(all, func(f feeds.Feed) bool { return f.Discipline == discipline && f.Messages >= uint64(messages) })
			}
			return has(acts.DefaultDiscipline, p.acts) && has("structure", p.acts-p.entities)
		})
	})
	fmt.Fprintf(b.log, "the feeds caught up in %s\n", duration(fed))

	show := func(seq int, query string) time.Duration {
		var answer []byte
		entity := p.pastEntity(seq)
		took := timed(func() { answer = b.get(server, "entities/"+entityID(entity)+query) })
		p.checkShown(answer, entity, seq)
		return took
	}
	took := b.byTurns(b.rounds,
		p.overLog(100, func(seq int) time.Duration { return show(seq, fmt.Sprint("?at=", seq)) }),
		p.overLog(100, func(int) time.Duration { return show(p.acts, "") }))
	b.times(p.label("one entity at a past act, over HTTP"), took[0], "at the head", took[1], atMost(5))

	for _, seq := range p.pastActs(10 * b.rounds) { // one entity may be found without the whole state
		b.get(server, fmt.Sprintf("diff?from=%d&to=%d", max(1, seq-10), seq))
	}
	var g goal
	if p.acts == largeProject {
		g = goal{"< 1 GiB", func(peak float64) bool { return peak < 1<<30 }}
		time.Sleep(settling)
	}
	now, peak := resident(process)
	b.row(p.label("memory, serving"), size(peak)+" at its peak, then "+size(now), "", "", g, float64(peak))
}

// serve starts a real server.
func (b *bench) serve(dir string) (server *datadir.Server, process *os.Process, stop func()) {
	cmd := b.command("engine", dir, "serve", "--http", "127.0.0.1:0", "--nats-listen", "127.0.0.1:0")
	stop = sync.OnceFunc(start(cmd))
	b.atEnd(stop)
	b.await("the engine to serve", time.Minute, func() bool { server = datadir.Served(dir); return server != nil })
	return server, cmd.Process, stop
}

func (b *bench) get(server *datadir.Server, question string) []byte {
	return b.call(server, http.MethodGet, question, "")
}

func (b *bench) post(server *datadir.Server, route, body string) []byte {
	return b.call(server, http.MethodPost, route, body)
}

func (b *bench) call(server *datadir.Server, method, route, sent string) []byte {
	request := must(http.NewRequestWithContext(b.ctx, method, server.HTTP+"/api/v1/projects/"+projectName+"/"+route, strings.NewReader(sent)))
	request.Header.Set("Authorization", "Bearer "+server.Token)
	response, err := http.DefaultClient.Do(request)
	check(err)
	defer response.Body.Close()
	body := must(io.ReadAll(response.Body))
	if response.StatusCode != http.StatusOK {
		check(fmt.Errorf("%s: %s: %s", route, response.Status, body))
	}
	return body
}
