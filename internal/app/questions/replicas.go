package questions

import (
	"slices"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/replicas"
	"github.com/pentimento/pentimento/internal/render/page"
)

// Replicas are the servers' copies of some streams.
type Replicas []replicas.Replica

func (rs Replicas) has(verdict string) bool {
	return slices.ContainsFunc(rs, func(r replicas.Replica) bool { return r.Verdict == verdict })
}

// Err is nil if every copy was looked at, and is good.
func (rs Replicas) Err() error {
	switch {
	case rs.has(replicas.Failed):
		return fault.New(fault.Damaged, "a server has a bad copy of a stream")
	case rs.has(replicas.Unchecked):
		return fault.Refuse("not every copy could be checked")
	}
	return nil
}

// Text names those that are not known to be good, and says what to do.
func (rs Replicas) Text(p *page.Page) {
	for _, r := range rs {
		switch r.Verdict {
		case replicas.Failed:
			p.Linef("A bad replica: server %s %s of %s.", r.Server, r.Reason, r.Stream)
		case replicas.Unchecked:
			p.Linef("An unchecked replica, of %s: server %s %s.", r.Stream, r.Server, r.Reason)
		}
	}
	switch {
	case rs.has(replicas.Failed):
		p.Linef("To replace bad replicas, first run engine backup, and engine replicas for all projects.")
		p.Linef("If that names just one server, stop it, empty its store_dir, and start it again: it copies everything from the others.")
		p.Linef("If it names more, restore the backup into a new cluster.")
	case rs.has(replicas.Unchecked):
		p.Linef("Look again once every server is back and has caught up.")
	case len(rs) > 0:
		p.Linef("The servers' copies agree.")
	default:
		p.Linef("No stream has several copies to compare.")
	}
}
