package engine

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/parallel"
)

// A run replays stored acts, and leaves checkpoints behind it.
type run struct {
	*aggregates.Replayer
	project *Project
	from    uint64
	sparse  bool // it leaves only the checkpoints that are for the disk
}

func (p *Project) runFrom(state aggregates.State) *run {
	return &run{Replayer: state.Replay(), project: p, from: state.Seq()}
}

// A step is an act for a run to apply. One that is not stored yet has no check.
type step struct {
	run   *run
	act   *events.Act
	check uint64
}

func (s step) apply() {
	r, before := s.run, s.run.Work()
	r.Apply(s.act)
	spacing := r.project.options.spacing.inMemory
	if r.sparse {
		spacing = r.project.options.spacing.onDisk
	}
	if s.check != 0 && crosses(before, r.Work(), spacing(r.Work(), r.Size())) {
		r.project.checkpoint(mark{r.State(), before}, s.check, r.Work())
	}
}

// checkpoint keeps the state after a stored act, in a log whose replay takes so much work.
func (p *Project) checkpoint(m mark, check, work uint64) {
	p.memory.keep(m)
	if m.crosses(p.options.spacing.onDisk(work, m.state.Size())) {
		p.disk.saveState(m.state, check)
	}
}

// A conveyor applies steps in order, on another core once there are enough of them, while its caller reads and decodes the next.
type conveyor struct {
	steps   []step
	facts   int
	batches chan []step // nil until the first is full
	wait    func()

	applied chan []step // if set, batches come back here for their acts to be used again
	spent   []step
}

const factsInBatch = 512

func (c *conveyor) add(s step) {
	if c.steps, c.facts = append(c.steps, s), c.facts+1+len(s.act.Facts); c.facts < factsInBatch {
		return
	}
	if c.batches == nil {
		batches := make(chan []step, 2)
		c.batches = batches
		c.wait = parallel.Go(func() { c.applyFrom(batches) })
	}
	c.batches <- c.steps
	c.steps, c.facts = make([]step, 0, len(c.steps)), 0
}

func (c *conveyor) applyFrom(batches <-chan []step) {
	defer func() {
		for range batches { // after a panic, or the sender would wait for ever
		}
	}()
	for batch := range batches {
		applyAll(batch)
		select {
		case c.applied <- batch:
		default:
		}
	}
}

// blank returns an act to decode into.
func (c *conveyor) blank() (act *events.Act) {
	if len(c.spent) == 0 {
		select {
		case c.spent = <-c.applied:
		default:
			return new(events.Act)
		}
	}
	act, c.spent = c.spent[0].act, c.spent[1:]
	return act
}

// finish returns once every step is applied. Until then, no run may be read.
func (c *conveyor) finish() {
	c.stop()
	applyAll(c.steps)
}

// stop ends the other goroutine. Deferred, it does so after a panic too.
func (c *conveyor) stop() {
	if c.batches == nil {
		return
	}
	close(c.batches)
	c.batches = nil
	c.wait()
}

func applyAll(steps []step) {
	for _, s := range steps {
		s.apply()
	}
}
