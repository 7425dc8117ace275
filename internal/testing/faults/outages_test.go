//go:build linux

package faults_test

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
)

// A site is a cluster and two engines, with a link from each engine to each server.
type site struct {
	*cluster
	t       *testing.T
	random  *rand.Rand
	engines [2]*station
}

// A station is where one engine runs, again and again.
type station struct {
	current atomic.Pointer[engine]
	dir     string
	links   []*link
}

func newSite(t *testing.T, random *rand.Rand) *site {
	s := &site{cluster: startCluster(t), t: t, random: random}
	for i := range s.engines {
		s.engines[i] = &station{dir: t.TempDir()}
		for _, n := range s.nodes {
			s.engines[i].links = append(s.engines[i].links, newLink(t, n.client))
		}
		s.engines[i].start(t)
	}
	return s
}

func (s *station) start(t *testing.T) {
	var addresses []string
	for _, l := range s.links {
		addresses = append(addresses, l.address)
	}
	s.current.Store(serve(t, s.dir, "--nats", urlsOf("engine", addresses)))
}

// An outage is a kind of fault. It leaves some engines able to write, and returns those and what ends it.
type outage func(*site) (able []int, end func())

var bothEngines = []int{0, 1}

var outages = map[string]outage{
	"a server is killed": func(s *site) ([]int, func()) {
		n := s.victim()
		n.kill()
		return bothEngines, func() { n.start(s.t) }
	},
	"a server is restarted": func(s *site) ([]int, func()) {
		n := s.victim()
		n.stop(s.t)
		return bothEngines, func() { n.start(s.t) }
	},
	"a server freezes": func(s *site) ([]int, func()) {
		n := s.victim()
		n.freeze()
		return bothEngines, n.thaw
	},
	"a server is cut off, with its clients": func(s *site) ([]int, func()) {
		return bothEngines, s.cut(s.victim().routes...)
	},
	"two servers lose each other": func(s *site) ([]int, func()) {
		n := s.victim()
		other := s.nodes[(slices.Index(s.nodes, n)+1+s.random.IntN(2))%len(s.nodes)]
		return nil, s.cut(slices.DeleteFunc(slices.Clone(n.routes), func(l *link) bool { return !slices.Contains(other.routes, l) })...)
	},
	"all servers are killed": func(s *site) ([]int, func()) {
		for _, n := range s.nodes {
			n.kill()
		}
		return nil, func() {
			for _, n := range s.nodes {
				n.start(s.t)
			}
		}
	},
	"an engine is killed": func(s *site) ([]int, func()) {
		i := s.random.IntN(2)
		s.engines[i].current.Swap(nil).kill()
		return []int{1 - i}, func() { s.engines[i].start(s.t) }
	},
	"an engine is restarted": func(s *site) ([]int, func()) {
		i := s.random.IntN(2)
		s.engines[i].current.Swap(nil).stop(s.t)
		return []int{1 - i}, func() { s.engines[i].start(s.t) }
	},
	"an engine freezes": func(s *site) ([]int, func()) {
		i := s.random.IntN(2)
		s.engines[i].current.Load().freeze()
		return []int{1 - i}, s.engines[i].current.Load().thaw
	},
	"an engine loses two servers": func(s *site) ([]int, func()) {
		links := slices.Clone(s.engines[s.random.IntN(2)].links)
		kept := s.random.IntN(len(links))
		return bothEngines, s.cut(slices.Delete(links, kept, kept+1)...)
	},
	"an engine loses all servers": func(s *site) ([]int, func()) {
		i := s.random.IntN(2)
		return []int{1 - i}, s.cut(s.engines[i].links...)
	},
}

// victim is the leader of the log or of the cluster, or the server of an engine.
func (s *site) victim() *node {
	switch choice := s.random.IntN(4); choice {
	case 0:
		return s.named(s.log(s.t, "p").Cluster.Leader)
	case 1:
		return s.metaLeader(s.t)
	default:
		return s.serverOf(s.engines[choice%2])
	}
}

func (s *site) serverOf(e *station) *node {
	var at int
	until(s.t, "the engine has one server", func() bool {
		at = slices.IndexFunc(e.links, (*link).isUsed)
		return at >= 0 && !slices.ContainsFunc(e.links[at+1:], (*link).isUsed)
	})
	return s.nodes[at]
}

// cut returns what mends some links, which then either deliver or lose what they held.
func (s *site) cut(links ...*link) (mend func()) {
	loses := s.random.IntN(2) == 0
	for _, l := range links {
		l.cut()
	}
	return func() {
		for _, l := range links {
			if loses {
				l.reset()
			}
			l.mend()
		}
	}
}
