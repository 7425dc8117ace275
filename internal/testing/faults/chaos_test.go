//go:build linux

package faults_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/seek"
)

var faultCount = flag.Int("faults", 4, "how many faults to bring on the cluster")

// An office is what goes on at a site beside the writers of project p.
type office struct {
	*site
	load  *load
	owner string

	mu                sync.Mutex
	acked             map[string]uint64 // the last act of each other project
	heads             []backedUp
	backups, verdicts int // that succeeded
}

type backedUp struct {
	project string
	acts    int
	head    events.Digest
}

// attach sends a file until it is acknowledged. The first few times, that makes a project.
func (o *office) attach(n int) {
	const projects = 12
	project := fmt.Sprint("q", n%projects)
	size := 100
	if n%50 == 1 {
		size = 1100 << 10 // three chunks
	}
	s := attachment(fmt.Sprintf("f%d.bin", n), fmt.Sprint(n, randomBytes(size)))
	s.text = "[{act: create, entity: a, id: a}, " + s.text + "]"
	for try := n; o.t.Context().Err() == nil && !o.t.Failed(); try++ {
		time.Sleep(10 * time.Millisecond)
		e := o.engines[try%2].current.Load()
		if e == nil {
			continue
		}
		switch r := e.apply(project, s); r.Status {
		case http.StatusOK:
			same(o.t, "the act of "+project, uint64(2+n/projects), r.Seq)
			o.mu.Lock()
			defer o.mu.Unlock()
			o.acked[project] = r.Seq
			return
		case 0, http.StatusServiceUnavailable:
		default:
			o.t.Errorf("attaching to %s: %+v", project, r)
		}
	}
}

// backUp wants of a backup that succeeds every act that was acknowledged before it began.
func (o *office) backUp(n int) map[string][][]byte {
	e := o.engines[n%2].current.Load()
	if e == nil {
		return nil
	}
	o.mu.Lock()
	want := maps.Clone(o.acked)
	o.mu.Unlock()
	want["p"], _ = o.load.latest()
	logs := e.backUp(o.t, o.owner)
	if logs == nil {
		return nil
	}
	for project, acts := range want {
		if uint64(len(logs[project])) < acts {
			o.t.Errorf("a backup has %d of the %d acts of %s", len(logs[project]), acts, project)
		}
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.backups++
	for project, log := range logs {
		o.heads = append(o.heads, backedUp{project, len(log), events.Sum(log[len(log)-1])})
	}
	return logs
}

// verify may fail to answer, but no fault here damages anything.
func (o *office) verify(n int) {
	e := o.engines[n%2].current.Load()
	if e == nil {
		return
	}
	acts, _ := o.load.latest()
	status, answer := e.do(o.owner, "GET", "/api/v1/projects/p/verify", "")
	if status == 0 || status == http.StatusServiceUnavailable {
		return
	}
	v := decode[replicaVerdict](answer)
	isBad := slices.ContainsFunc(v.Replicas, func(r replicaOf) bool { return r.Verdict == "failed" })
	if status != http.StatusOK || v.FirstBad != 0 || uint64(v.Acts) < acts || isBad {
		o.t.Errorf("verify, after act %d: %d %s", acts, status, answer)
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.verdicts++
}

// awaitWrites returns once each of some engines has acknowledged an act that was sent after now, or at the deadline.
func (o *office) awaitWrites(engines []int, deadline time.Time) (cameBack bool) {
	since := o.load.now()
	for ; time.Now().Before(deadline) && !o.t.Failed(); time.Sleep(10 * time.Millisecond) {
		if !slices.ContainsFunc(engines, func(i int) bool { return !o.load.hasWritten(since, func(client int) bool { return client%2 == i }) }) {
			return true
		}
	}
	return false
}

// suffer brings on one fault and ends it. Half of them last until writes have come back, and the rest end at any time, such as in an election.
func (o *office) suffer(name string, times map[string][]time.Duration) {
	timed := func(what string, engines []int) {
		began := time.Now()
		if !o.awaitWrites(engines, began.Add(patience)) {
			o.t.Fatalf("%s: writes do not come back", what)
		}
		times[what] = append(times[what], time.Since(began).Round(100*time.Millisecond))
	}
	isBrief := o.random.IntN(2) == 0
	lasts := time.Duration(o.random.Int64N(int64(6 * time.Second)))
	able, end := outages[name](o.site)
	if isBrief || able == nil {
		time.Sleep(lasts)
	} else {
		timed(name+", meanwhile", able)
		time.Sleep(lasts / 4)
	}
	end()
	timed(name+", afterwards", bothEngines)
}

// The seed fixes the faults and how long they last, though not what the processes make of them.
func TestAClusterStaysWholeUnderFaults(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	seeded(t, func(t *testing.T, random *rand.Rand) {
		s := newSite(t, random)
		first := s.engines[0].current.Load()
		found(t, first)
		o := &office{site: s, acked: map[string]uint64{}}
		o.owner = decode[struct{ Token string }](first.ok(t, "POST", "/token/create?role=owner&name=office", "")).Token
		heard := map[string]func([]uint64){}
		for _, discipline := range disciplines {
			stored(t, s.conn, discipline, 1)
			must(must(jetstream.New(s.conn)).CreateConsumer(t.Context(), feed.Stream("p", discipline), seek.Config("checker")))
			heard[discipline] = follow(t, connect(t, s.urls("consumer"), nats.PingInterval(time.Second)), discipline)
		}
		o.load = startPacedLoad(t, o.owner, func(client int) *engine { return s.engines[client%2].current.Load() }, 250*time.Millisecond)
		o.load.repeat(time.Second, o.attach)
		o.load.repeat(time.Second, func(n int) { o.backUp(n) })
		o.load.repeat(time.Second, o.verify)

		times := map[string][]time.Duration{}
		names := slices.Sorted(maps.Keys(outages))
		for i := range *faultCount {
			if i%len(names) == 0 {
				random.Shuffle(len(names), func(a, b int) { names[a], names[b] = names[b], names[a] })
			}
			t.Logf("%s fault %d: %s", time.Now().Format(time.TimeOnly), i+1, names[i%len(names)])
			o.suffer(names[i%len(names)], times)
		}
		o.load.stop()
		s.settle(t)

		for discipline, acts := range o.load.check(s.engines[0].current.Load(), s.conn) {
			heard[discipline](acts)
		}
		var final map[string][][]byte
		until(t, "a last backup succeeds", func() bool { final = o.backUp(1); return final != nil })
		for project, acts := range o.acked {
			same(t, "the acts of "+project, int(acts), len(final[project]))
			until(t, "the feed of "+project+" catches up", func() bool { return s.stream(t, feed.Stream(project, "general")).State.Msgs >= acts })
			stream := must(must(jetstream.New(s.conn)).Stream(t.Context(), feed.Stream(project, "general")))
			for seq := range stream.CachedInfo().State.LastSeq {
				same(t, "a message of "+project, seq+1, must(feed.Decode(must(stream.GetMsg(t.Context(), seq+1)).Data)).Seq)
			}
		}
		for _, b := range o.heads {
			same(t, "the head of a backup of "+b.project, events.Sum(final[b.project][b.acts-1]), b.head)
		}
		t.Logf("%d backups and %d verdicts", o.backups, o.verdicts)
		for _, what := range slices.Sorted(maps.Keys(times)) {
			sorted := slices.Sorted(slices.Values(times[what]))
			t.Logf("%s: %d times, median %v, longest %v", what, len(sorted), sorted[len(sorted)/2], sorted[len(sorted)-1])
		}
	})
}
