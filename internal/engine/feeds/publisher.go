// Package feeds keeps a stream for each discipline of each project in step with the log.
//
// A feed's messages follow from the log alone, and each is published only onto the one before. So any
// engine may carry on from wherever a stream ends, and two that do so at once make no gap and no repeat.
package feeds

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/changes"
)

const (
	replyTimeout = 5 * time.Second
	gather       = 2 * time.Millisecond // lets acts that come close together share one pass
	retryPause   = 500 * time.Millisecond
	maxWorkers   = 4
	relistAfter  = time.Minute // in a cluster, where the news of another engine's stream may be lost
)

// A Publisher keeps the feeds of one store. It is safe for concurrent use.
type Publisher struct {
	conn     *nats.Conn
	js       jetstream.JetStream
	replicas int
	warn     func(string)

	newImpactFinder func() ImpactFinder

	ctx         context.Context
	stop        context.CancelFunc
	workers     sync.WaitGroup
	seats       chan struct{}
	impactSeats chan struct{}
	checked     sync.Map // the names of the streams that have been read through

	mu       sync.Mutex
	projects map[string]*project
	whole    wholeMessage
}

// A project is the feeds of changes of one project, or else its feeds of impacts.
// Those are a set of their own, since one act's may take a minute to work out, and no other feed must wait for that.
type project struct {
	*engine.Project
	impacts *project // nil in the set of impacts itself

	turn chan struct{} // whoever has put a token here may use the fields below

	feeds   map[Topic]*cursor // nil until they have been looked up
	walker  *changes.Walker
	finder  ImpactFinder
	listed  time.Time // when feeds was looked up
	scanned uint64    // the acts whose disciplines are known

	through atomic.Uint64 // the act that all feeds have reached
	relist  atomic.Bool   // another engine may have added a stream
	dirty   bool          // under the Publisher's lock, like running
	running bool
	inUse   bool // it has streams. Only the set of impacts may have none
}

func (pr *project) isOfImpacts() bool { return pr.impacts == nil }

// New returns a Publisher, which must be closed.
func New(conn *nats.Conn, domain string, replicas int, impacts func() ImpactFinder, warn func(string)) (*Publisher, error) {
	js, err := leader.JetStream(conn, domain, jetstream.WithDefaultTimeout(replyTimeout), jetstream.WithPublishAsyncTimeout(replyTimeout))
	if err != nil {
		return nil, err
	}
	p := &Publisher{conn: conn, js: js, replicas: max(1, replicas), warn: warn, seats: make(chan struct{}, maxWorkers), projects: map[string]*project{}}
	p.newImpactFinder = impacts
	p.impactSeats = make(chan struct{}, maxWorkers)
	p.ctx, p.stop = context.WithCancel(context.Background())
	return p, nil
}

func (p *Publisher) of(source *engine.Project) *project {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.projects[source.Name()] == nil {
		p.projects[source.Name()] = &project{Project: source, turn: make(chan struct{}, 1), impacts: &project{Project: source, turn: make(chan struct{}, 1)}}
	}
	return p.projects[source.Name()]
}

// NewWalker returns what works out the messages of a project.
func NewWalker(source *engine.Project) *changes.Walker {
	return &changes.Walker{Project: source.Name(), Objection: technology.Objection, Overrides: technology.Overrides}
}

// Wake has a project's feeds catch up in the background, trying again for as long as it takes.
func (p *Publisher) Wake(source *engine.Project) {
	pr := p.of(source)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.wakeLocked(pr)
	if pr.impacts.inUse {
		p.wakeLocked(pr.impacts)
	}
}

// startImpacts has a project's feeds of impacts catch up, now and at each later Wake.
func (p *Publisher) startImpacts(pr *project) {
	p.mu.Lock()
	defer p.mu.Unlock()
	pr.impacts.inUse = true
	p.wakeLocked(pr.impacts)
}

func (p *Publisher) wakeLocked(pr *project) {
	pr.dirty = true
	if !pr.running && p.ctx.Err() == nil {
		pr.running = true
		p.workers.Go(func() { p.work(pr) })
	}
}

func (p *Publisher) work(pr *project) {
	seats := p.seats
	if pr.isOfImpacts() {
		seats = p.impactSeats
	}
	for pause, failures := gather, 0; p.takeWork(pr); {
		select {
		case <-p.ctx.Done():
			continue
		case <-time.After(pause):
		}
		seats <- struct{}{}
		err := pr.with(p.ctx, func(pr *project) error { return p.catchUp(p.ctx, pr) })
		<-seats
		if err == nil || p.ctx.Err() != nil {
			pause, failures = gather, 0
			continue
		}
		if failures++; failures&(failures-1) == 0 { // ever more seldom
			p.warn(fmt.Sprintf("the feeds of project %q are behind: %v", pr.Name(), err))
		}
		pause = retryPause * time.Duration(min(failures, 20))
		p.mu.Lock()
		p.wakeLocked(pr)
		p.mu.Unlock()
	}
}

func (p *Publisher) takeWork(pr *project) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	pr.running, pr.dirty = pr.dirty && p.ctx.Err() == nil, false
	return pr.running
}

// Sync returns once a project's feeds of changes hold all that its log does now.
func (p *Publisher) Sync(ctx context.Context, source *engine.Project) error {
	return p.of(source).with(ctx, func(pr *project) error { return p.catchUp(ctx, pr) })
}

func (pr *project) with(ctx context.Context, do func(*project) error) error {
	select {
	case pr.turn <- struct{}{}:
		defer func() { <-pr.turn }()
		return do(pr)
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (p *Publisher) catchUp(ctx context.Context, pr *project) error {
	return p.catchUpTo(ctx, pr, math.MaxUint64)
}

// catchUpTo starts again from what the streams hold whenever another engine has been quicker.
func (p *Publisher) catchUpTo(ctx context.Context, pr *project, act uint64) error {
	for {
		err := p.advance(ctx, pr, act)
		if err == nil {
			return nil
		}
		if pr.feeds = nil; !errors.Is(err, errOvertaken) {
			return err
		}
	}
}

// WatchStreams has the Publisher take on the streams that other engines make for a consumer, so that those outlive their makers.
func (p *Publisher) WatchStreams() (*nats.Subscription, error) {
	const created = "$JS.EVENT.ADVISORY.STREAM.CREATED."
	return p.conn.Subscribe(created+"*", func(msg *nats.Msg) {
		p.mu.Lock()
		defer p.mu.Unlock()
		for name, pr := range p.projects {
			if strings.HasPrefix(msg.Subject, created+feed.StreamsOf(name)) {
				pr.relist.Store(true)
			}
		}
	})
}

// Lag returns by how many acts a project's feeds are behind a history.
func (p *Publisher) Lag(h *engine.History) uint64 {
	last := h.Timeline().Len()
	return last - min(last, p.of(h.Project()).through.Load())
}

// Forget lets go of what is held in memory for a project.
func (p *Publisher) Forget(ctx context.Context, source *engine.Project) error {
	forget := func(pr *project) error {
		pr.feeds, pr.walker = nil, nil
		pr.finder = nil
		return nil
	}
	pr := p.of(source)
	return cmp.Or(pr.with(ctx, forget), pr.impacts.with(ctx, forget))
}

// Close lets the work in hand go on for a while, and then stops it. What is left is done at the next start.
func (p *Publisher) Close() error {
	const grace = 3 * time.Second
	for deadline := time.Now().Add(grace); p.busy() && time.Now().Before(deadline); {
		time.Sleep(gather)
	}
	p.mu.Lock()
	p.stop()
	p.mu.Unlock()
	p.workers.Wait()
	p.js.CleanupPublisher()
	return nil
}

func (p *Publisher) busy() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, pr := range p.projects {
		if pr.running || pr.impacts.running {
			return true
		}
	}
	return false
}
