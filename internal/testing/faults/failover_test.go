//go:build linux

package faults_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/pentimento/pentimento/ops/backup"
)

// backUp returns the logs in a backup, or nil if that fails.
func (e *engine) backUp(t *testing.T, token string) map[string][][]byte {
	status, answer := e.do(token, "GET", "/api/v1/backup", "")
	if status == 0 || status == http.StatusServiceUnavailable {
		return nil
	}
	logs := map[string][][]byte{}
	_, err := backup.Read("backup", []byte(answer), backup.Sink{Log: func(project string, acts [][]byte) error {
		if logs[project] != nil {
			return fmt.Errorf("%s is there twice", project)
		}
		logs[project] = acts
		return nil
	}})
	if err != nil {
		t.Errorf("a backup with status %d: %v: %.300q", status, err, answer)
		return nil
	}
	return logs
}

func TestABackupDuringAnElectionIsWholeOrFails(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	c := startCluster(t)
	maker := c.serve(t)
	var projects []string
	for i := range 9 {
		projects = append(projects, fmt.Sprint("p", i))
		maker.ok(t, "POST", "/projects/"+projects[i]+"/acts", `{act: create, entity: a}`)
	}
	maker.stop(t)

	// The list comes from a server that goes on, and lacks the streams of one that does not.
	victim := c.nodes[(slices.Index(c.nodes, c.metaLeader(t))+1)%len(c.nodes)]
	c.lead(t, "PENTIMENTO_LOG_p4", victim)
	victim.kill()
	file := t.TempDir() + "/backup"
	succeed(t, "engine", "backup", "-o", file, "--data", t.TempDir(), "--nats", c.urls("engine"))
	var restored []string
	for _, project := range decode[[]backup.Project](succeed(t, "engine", "restore", file, "--json", "--data", t.TempDir())) {
		restored = append(restored, project.Name)
	}
	same(t, "the projects", projects, restored)

	victim.start(t)
	c.settle(t)
	e := c.serve(t)
	c.metaLeader(t).kill()
	until(t, "a backup succeeds", func() bool {
		logs := e.backUp(t, e.Token)
		if logs != nil {
			same(t, "the projects", projects, slices.Sorted(maps.Keys(logs)))
		}
		return logs != nil
	})
}

func TestAnEngineLeavesAServerThatFreezesOrIsCutOff(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	s := newSite(t, rand.New(rand.NewPCG(*firstSeed, 0)))
	s.engines[1].current.Load().stop(t)
	e := s.engines[0].current.Load()
	found(t, e)
	l := startPacedLoad(t, e.newToken(t, "writer"), func(int) *engine { return e }, 50*time.Millisecond)
	for what, begin := range map[string]func(*node) (end func()){
		"froze":       func(n *node) func() { n.freeze(); return n.thaw },
		"was cut off": func(n *node) func() { return s.cut(n.routes...) },
	} {
		follower := s.serverOf(s.engines[0])
		s.lead(t, "PENTIMENTO_LOG_p", s.nodes[(slices.Index(s.nodes, follower)+1)%len(s.nodes)])
		l.advance(20)
		end := begin(follower)
		began := time.Now()
		l.advance(2 * writers) // more than can have been on their way
		t.Logf("writes went on %v after the server %s", time.Since(began), what)
		end()
	}
	l.check(e, s.conn)
}

// randomBytes does not compress.
func randomBytes(size int) string {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return string(data)
}

func attachment(name, content string) script {
	return script{fmt.Sprintf("{act: attach, entity: a, file: %s, id: %s, why: wanted}", name, name), map[string]string{name: content}}
}

func TestAFileIsStoredAcrossAnElection(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	const files = "OBJ_PENTIMENTO_BLOBS_p"
	c := startCluster(t)
	e := c.serve(t)
	e.ok(t, "POST", "/projects/p/acts", `{act: create, entity: a}`)
	e.record(t, "p", attachment("small.bin", "small"))
	before := c.stream(t, files)

	var attaching sync.WaitGroup
	attaching.Go(func() { same(t, "the act", 3, e.apply("p", attachment("large.bin", randomBytes(32<<20))).Seq) })
	until(t, "the file is on its way", func() bool { return c.stream(t, files).State.Msgs > before.State.Msgs })
	c.named(before.Cluster.Leader).kill()
	attaching.Wait()
	same(t, "the files", 2, decode[struct{ Files int }](e.ok(t, "GET", "/projects/p/verify", "")).Files)
}

// A server refuses what overflows its queue for a stream. That is 128 MiB as a rule, and so smaller here than a file.
func TestAFileLargerThanTheServersQueueIsStored(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	address := freeAddresses(1)[0]
	config := fmt.Sprintf("listen: %s\njetstream {store_dir: %q, sync_interval: always, max_buffered_size: 1MB}", address, t.TempDir())
	(&node{config: writeFile(t, "nats.conf", config)}).start(t)
	store := []string{"--data", t.TempDir(), "--nats", address}
	succeed(t, "engine", append([]string{"create", "a"}, store...)...)
	succeed(t, "engine", append([]string{"attach", "a", writeFile(t, "scan.bin", randomBytes(16<<20))}, store...)...)
	same(t, "the files", 1, decode[struct{ Files int }](succeed(t, "replay", append([]string{"verify", "--json"}, store...)...)).Files)

	status, said := run(t, nil, "engine", append([]string{"backup", "-o", t.TempDir() + "/backup"}, store[:2]...)...)
	same(t, "a backup without --nats: "+said, true, status == 1 && strings.Contains(said, "give --nats"))
}
