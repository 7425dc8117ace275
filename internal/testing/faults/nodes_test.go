//go:build linux

package faults_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const clusterConfig = "../../../ops/deploy/nats-cluster.conf"

// A node is one server of a cluster. It can be started again.
type node struct {
	*process
	name, store     string
	client, monitor string
	config          string
	env             []string
	routes          []*link // to and from the others
}

func (n *node) start(t *testing.T) {
	t.Helper()
	n.process = spawn(t, "nats-server", n.env, n.config)
	until(t, "NATS listens", func() bool { return strings.Contains(n.said(), "Server is ready") })
}

func (p *process) freeze() { _ = p.cmd.Process.Signal(syscall.SIGSTOP) } // what follows would notice a failure
func (p *process) thaw()   { _ = p.cmd.Process.Signal(syscall.SIGCONT) }

// A cluster is three NATS servers, which reach one another through links.
type cluster struct {
	nodes []*node
	conn  *nats.Conn // as an engine
}

var given sync.Map // ports

// freeAddresses keeps below the ports that the system hands out, so that nothing takes one while its server is down.
func freeAddresses(n int) (addresses []string) {
	for len(addresses) < n {
		address := fmt.Sprint("127.0.0.1:", 12_000+rand.IntN(18_000))
		if _, taken := given.LoadOrStore(address, true); taken {
			continue
		}
		if listener, err := net.Listen("tcp", address); err == nil {
			listener.Close()
			addresses = append(addresses, address)
		}
	}
	return addresses
}

// startCluster runs the deployment's configuration, with any pairs of old and new text replaced.
func startCluster(t *testing.T, changes ...string) *cluster {
	t.Helper()
	// Neither servers nor clients may learn of an address that leads round the links.
	free := freeAddresses(10)
	config := strings.Replace(string(must(os.ReadFile(clusterConfig))), "cluster {", fmt.Sprintf("cluster {\nno_advertise: true\nadvertise: %q", free[9]), 1)
	config = strings.NewReplacer(changes...).Replace(config)
	c := &cluster{}
	for i := range 3 {
		c.nodes = append(c.nodes, &node{name: fmt.Sprint("nats-", i), store: t.TempDir(), client: free[i], monitor: "http://" + free[3+i]})
	}
	for i, n := range c.nodes {
		routes := []string{"nats://route:r@" + free[6+i]}
		for j, other := range c.nodes {
			if j != i {
				route := newLink(t, free[6+j])
				routes = append(routes, "nats://route:r@"+route.address)
				n.routes = append(n.routes, route)
				other.routes = append(other.routes, route)
			}
		}
		n.env = []string{
			"NATS_NAME=" + n.name, fmt.Sprintf("NATS_STORE=%q", n.store), "NATS_ROUTES=" + string(must(json.Marshal(routes))),
			"NATS_LISTEN=" + free[i], "NATS_MONITOR=" + free[3+i], "NATS_CLUSTER_LISTEN=" + free[6+i],
			"NATS_ROUTE_PASSWORD=r", "NATS_ENGINE_PASSWORD=engine", "NATS_CONSUMER_PASSWORD=consumer",
			"LAST_IS_LAZY=" + []string{"always", "always", `"2m"`}[i],
		}
		n.config = filepath.Join(t.TempDir(), "nats.conf")
		must(0, os.WriteFile(n.config, []byte(config), 0o600))
		n.start(t)
	}
	c.conn = connect(t, c.urls("engine"))
	js := must(jetstream.New(c.conn))
	until(t, "the cluster can place three replicas", func() bool {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err := js.CreateStream(ctx, jetstream.StreamConfig{Name: "PROBE", Replicas: 3})
		return err == nil
	})
	return c
}

func (c *cluster) urls(user string) string {
	var addresses []string
	for _, n := range c.nodes {
		addresses = append(addresses, n.client)
	}
	return urlsOf(user, addresses)
}

func urlsOf(user string, addresses []string) string {
	prefix := "nats://" + user + ":" + user + "@"
	return prefix + strings.Join(addresses, ","+prefix)
}

func (c *cluster) serve(t *testing.T) *engine {
	t.Helper()
	var monitors []string
	for _, n := range c.nodes {
		monitors = append(monitors, n.monitor)
	}
	return serve(t, t.TempDir(), "--nats", c.urls("engine"), "--nats-monitor", strings.Join(monitors, ","))
}

func (c *cluster) named(name string) *node {
	return c.nodes[slices.IndexFunc(c.nodes, func(n *node) bool { return n.name == name })]
}

func (c *cluster) stream(t *testing.T, name string) *jetstream.StreamInfo {
	t.Helper()
	var stream jetstream.Stream
	until(t, name+" has a leader", func() bool { stream = streamOf(c.conn, name); return stream != nil })
	return stream.CachedInfo()
}

func (c *cluster) log(t *testing.T, project string) *jetstream.StreamInfo {
	t.Helper()
	return c.stream(t, "PENTIMENTO_LOG_"+project)
}

// lead makes a server the leader of a stream.
func (c *cluster) lead(t *testing.T, stream string, n *node) {
	t.Helper()
	until(t, n.name+" leads "+stream, func() bool {
		if c.stream(t, stream).Cluster.Leader == n.name {
			return true
		}
		_, _ = c.conn.Request("$JS.API.STREAM.LEADER.STEPDOWN."+stream, fmt.Appendf(nil, `{"placement": {"preferred": %q}}`, n.name), time.Second)
		time.Sleep(100 * time.Millisecond)
		return false
	})
}

// get returns a page of a server's monitoring, or "".
func (n *node) get(path string) string {
	status, page := (&engine{HTTP: n.monitor}).do("", "GET", path, "")
	if status != 200 {
		return ""
	}
	return page
}

// metaLeader returns the server that lists streams.
func (c *cluster) metaLeader(t *testing.T) *node {
	t.Helper()
	var name string
	until(t, "the cluster has a leader", func() bool {
		var page struct {
			Meta struct{ Leader string } `json:"meta_cluster"`
		}
		_ = json.Unmarshal([]byte(c.nodes[0].get("/jsz")), &page)
		name = page.Meta.Leader
		return name != ""
	})
	return c.named(name)
}

// settle waits until every server has caught up.
func (c *cluster) settle(t *testing.T) {
	t.Helper()
	for _, n := range c.nodes {
		until(t, n.name+" is healthy", func() bool { return n.get("/healthz") != "" })
	}
}
