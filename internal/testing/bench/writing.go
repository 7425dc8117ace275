package main

import (
	"fmt"
	"strconv"
	"time"

	"github.com/pentimento/pentimento/internal/engine"
)

const manyWriters = 32

// appending times acts that come one to a script, already parsed, until they are synced.
// The bare stream is on the engine's own server, which syncs every write.
func (b *bench) appending(p *project) {
	s := b.open(b.copyOfFolder(p))
	defer s.Close()
	target, bare := must(s.Engine.Project(projectName)), newBareStream(b.ctx, s.Broker.Conn())
	p.checkState(must(b.history(s.Engine).StateAt(b.ctx, uint64(p.acts))), p.acts)

	recorded := p.acts
	record := func(writers, n int) func() time.Duration {
		return func() time.Duration {
			scripts := make([]engine.Script, n)
			for i := range scripts {
				scripts[i].Requests = read(projectName, []byte(refinement(p.pastEntity(p.acts), recorded+i))).Requests
			}
			took := ours(func() {
				share(writers, n, func(i int) error { _, err := target.Submit(b.ctx, &scripts[i]); return err })
			})
			recorded += n
			expect("the length of the log", b.history(s.Engine).Timeline().Len(), uint64(recorded))
			return took
		}
	}
	publish := func(writers, n int) func() time.Duration {
		return func() time.Duration {
			return timed(func() { share(writers, n, func(int) error { return bare.publish(b.ctx) }) })
		}
	}

	n, rounds := min(p.acts/10, 1000), 3*b.rounds
	took := b.byTurns(rounds, record(1, n), publish(1, n))
	b.rates(p.label("acts from one writer"), n, took[0], "bare JetStream", took[1], atLeast(0.7))

	pg := b.postgresWith(p)
	n = manyWriters * min(p.acts/100, 128)
	// While half of the writers wait for a sync, the others are decided. So no engine that overlaps the two can do better than this.
	const batch = manyWriters / 2
	ceiling := func() time.Duration {
		return timed(func() { share(1, n/batch, func(int) error { return bare.publishBatch(b.ctx, batch) }) })
	}
	took = b.byTurns(rounds, record(manyWriters, n), publish(manyWriters, n), func() time.Duration { return pg.insert(p, manyWriters, n) }, ceiling)
	expect("PostgreSQL's count of events", pg.execute("select count(*) from events"), strconv.Itoa(p.acts+rounds*n))
	pg.execute(fmt.Sprintf("delete from events where seq > %d; vacuum (freeze, analyze) events; checkpoint;", p.acts))
	work := p.label(fmt.Sprintf("acts from %d writers", manyWriters))
	b.rates(work, n, took[0], "bare JetStream", took[1], atLeast(3))
	b.rates(work, n, took[0], "PostgreSQL", took[2], atLeast(3))
	b.rates(work, n, took[0], fmt.Sprintf("bare JetStream, %d to a message", batch), took[3], goal{})
}
