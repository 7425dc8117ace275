package main

import (
	"strconv"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/engine"
)

// largeProject is the size at which the targets for a cold start and for memory are set.
const largeProject = 1_000_000

// replaying times an engine that has no cache, and so reads and verifies every act.
func (b *bench) replaying(p *project) {
	s := b.open(b.dataFolder(p))
	defer s.Close()
	took := b.byTurns(b.rounds, func() time.Duration {
		e := engine.New(must(journal.NewStore(s.Broker.Conn(), journal.Options{})), engine.Options{})
		defer e.Close()
		var state aggregates.State
		took := ours(func() { state = must(b.history(e).StateAt(b.ctx, uint64(p.acts))) })
		p.checkState(state, p.acts)
		return took
	}, func() time.Duration { return b.bareRead(p) })
	b.rates(p.label("replay into a state, chain verified"), p.acts, took[0], "bare read", took[1], atLeast(0.5))
}

// overLog returns a side that takes the mean of some work at n past acts, fresh ones each time.
func (p *project) overLog(n int, work func(seq int) time.Duration) func() time.Duration {
	return func() (sum time.Duration) {
		for _, seq := range p.pastActs(n) {
			sum += work(seq)
		}
		return sum / time.Duration(n)
	}
}

// pastStates times an engine and a database that have both answered such questions before.
func (b *bench) pastStates(p *project) {
	s, pg := b.open(b.dataFolder(p)), b.postgresWith(p)
	defer s.Close()
	h, session := b.history(s.Engine), pg.session()
	defer session.close()
	sides := []func() time.Duration{p.overLog(50, func(seq int) time.Duration {
		var state aggregates.State
		took := ours(func() { state = must(h.StateAt(b.ctx, uint64(seq))) })
		p.checkState(state, seq)
		return took
	})}
	for _, query := range pastQueries {
		pg.checkPast(p, query.sql, p.pastAct())
		sides = append(sides, p.overLog(5, func(seq int) time.Duration { return pastRows(session, p, query.sql, seq) }))
	}
	b.byTurns(1, sides...)
	took := b.byTurns(b.rounds, sides...)
	best := 1
	if took[2] < took[1] {
		best = 2
	}
	b.speeds(p.label("the whole state at a past act"), took[0], "PostgreSQL, by "+pastQueries[best-1].name, took[best], atLeast(5))
}

// coldShow times a new process, from its start to its end, on a folder that no engine serves.
func (b *bench) coldShow(p *project) {
	dir := b.dataFolder(p)
	took := b.byTurns(b.rounds, p.overLog(5, func(seq int) time.Duration {
		var answer []byte
		entity := p.pastEntity(seq)
		cmd := b.command("replay", dir, "show", entityID(entity), "--at", strconv.Itoa(seq), "--json")
		took := timed(func() { answer = output(cmd) })
		p.checkShown(answer, entity, seq)
		return took
	}), func() time.Duration { return b.bareRead(p) })
	var g goal
	if p.acts == largeProject {
		g = atMost(0.1)
	}
	b.times(p.label("`replay show` at a past act, cold"), took[0], "bare read", took[1], g)
}
