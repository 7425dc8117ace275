//go:build linux

package faults_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/minio/highwayhash"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/base/seek"
)

// spoil flips a bit of a text in a stopped server's copy of a stream. To lie is also to put the record's checksum right.
func (n *node) spoil(t *testing.T, stream, text string, lie bool) {
	t.Helper()
	path := filepath.Join(n.store, "jetstream/ENGINES/streams", stream, "msgs/1.blk")
	block := must(os.ReadFile(path))
	at := bytes.Index(block, []byte(text))
	if at < 0 {
		t.Fatalf("%s has no %q", path, text)
	}
	block[at] ^= 1
	for rest := block; lie && len(rest) > 0; {
		const hasHeaders, fixedBytes, sumBytes = 1 << 31, 22, 8
		word := binary.LittleEndian.Uint32(rest)
		record := rest[:word&^hasHeaders]
		rest = rest[len(record):]
		subjectEnd := fixedBytes + int(binary.LittleEndian.Uint16(record[20:]))
		body := record[subjectEnd : len(record)-sumBytes]
		if word&hasHeaders != 0 {
			body = body[4:]
		}
		key := sha256.Sum256([]byte(stream + "-1"))
		hash := must(highwayhash.New64(key[:]))
		hash.Write(slices.Concat(record[4:20], record[fixedBytes:subjectEnd], body))
		copy(record[len(record)-sumBytes:], hash.Sum(nil))
	}
	must(0, os.WriteFile(path, block, 0o600))
}

type replicaVerdict struct {
	Acts     int
	Files    int
	FirstBad int `json:"first_bad"`
	Replicas []replicaOf
}

type replicaOf struct{ Server, Stream, Verdict, Reason string }

// faults returns each replica that is not whole, as "server stream verdict".
func (v replicaVerdict) faults() (faults []string) {
	for _, r := range v.Replicas {
		fault := strings.Join([]string{r.Server, r.Stream, r.Verdict}, " ")
		if r.Verdict == "unchecked" {
			fault += ": " + r.Reason
		}
		if r.Verdict != "held" {
			faults = append(faults, fault)
		}
	}
	slices.Sort(faults)
	return faults
}

func TestABadReplicaLosesNothingAndIsNamed(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	const acts = 7
	logOf := func(project string) string { return "PENTIMENTO_LOG_" + project }
	filesOf := func(project string) string { return "OBJ_PENTIMENTO_BLOBS_" + project }
	type harm struct {
		node         int
		stream, text string
		lie          bool
	}
	cases := map[string][]harm{
		"flip":  {{0, logOf("flip"), "reason 3", false}},
		"last":  {{0, logOf("last"), "reason 7", false}},
		"lie":   {{0, logOf("lie"), "reason 3", true}},
		"each":  {{0, logOf("each"), "reason 4", false}, {1, logOf("each"), "reason 3", false}, {2, logOf("each"), "reason 5", false}},
		"file":  {{0, filesOf("file"), randomBytes(1000)[500:520], false}, {1, filesOf("file"), `"nuid"`, false}},
		"feed":  {{0, feed.Stream("feed", "structure"), "reason 7", false}},
		"lost":  {{0, logOf("lost"), "reason 5", false}, {1, logOf("lost"), "reason 5", false}, {2, logOf("lost"), "reason 5", false}},
		"whole": nil,
	}
	c := startCluster(t, "jetstream {", "jetstream {\nlimits {max_request_batch: 3}") // so that replicas are read in several batches
	e := c.serve(t)
	for project := range cases {
		e.ok(t, "POST", "/projects/"+project+"/acts", `{act: create, entity: a, discipline: structure}`)
		e.record(t, project, attachment("f.bin", randomBytes(1000)))
		for seq := 3; seq <= acts; seq++ {
			e.ok(t, "POST", "/projects/"+project+"/acts", fmt.Sprintf(`{act: create, entity: e%d, discipline: structure, why: reason %d}`, seq, seq))
		}
		e.ok(t, "GET", "/projects/"+project+"/feeds", "")
	}
	const scriptActs = 257 // which is two frames
	e.ok(t, "POST", "/projects/script/acts", "{act: create, entity: a}")
	e.ok(t, "POST", "/projects/script/acts", strings.Repeat(`{"act": "note", "entity": "a", "text": "x"}`+"\n", scriptActs-1)+`{"act": "create", "entity": "the-end"}`)
	must(must(jetstream.New(c.conn)).CreateConsumer(t.Context(), feed.Stream("feed", "structure"), seek.Config("checker")))
	token := e.newToken(t, "kept")
	e.newToken(t, "later")
	c.settle(t)
	for _, n := range c.nodes {
		n.stop(t)
	}
	for _, harms := range cases {
		for _, h := range harms {
			c.nodes[h.node].spoil(t, h.stream, h.text, h.lie)
		}
	}
	c.nodes[0].spoil(t, logOf("script"), "the-end", false)
	c.nodes[0].spoil(t, "KV_PENTIMENTO_TOKENS", "kept", false)
	for _, n := range c.nodes {
		n.start(t)
	}
	c.settle(t)
	verify := func(project string) replicaVerdict {
		return decode[replicaVerdict](e.ok(t, "GET", "/projects/"+project+"/verify", ""))
	}

	var verifying sync.WaitGroup
	for project, harms := range cases {
		faults := []string{"nats-0 KV_PENTIMENTO_TOKENS failed"}
		for _, h := range harms {
			faults = append(faults, c.nodes[h.node].name+" "+h.stream+" failed")
			c.lead(t, h.stream, c.nodes[0])
		}
		slices.Sort(faults)
		for range 3 {
			verifying.Go(func() {
				v := verify(project)
				if project == "lost" {
					same(t, "the first bad act", 5, v.FirstBad)
					return
				}
				same(t, project+": acts, files and the first bad act", [3]int{acts, 1, 0}, [3]int{v.Acts, v.Files, v.FirstBad})
				same(t, project+": the bad replicas", faults, v.faults())
				same(t, project+": the acts in the log", acts, strings.Count(e.ok(t, "GET", "/projects/"+project+"/log", ""), "\n"))
			})
		}
	}
	verifying.Wait()
	c.lead(t, "KV_PENTIMENTO_TOKENS", c.nodes[0])
	c.lead(t, logOf("script"), c.nodes[0])
	c.lead(t, feed.Stream("feed", "structure"), c.nodes[0])
	other := c.serve(t)
	status, answer := other.do(token, "GET", "/api/v1/projects/feed/feeds", "")
	same(t, answer, true, status == http.StatusOK && strings.Contains(answer, `"checker"`))
	other.stop(t)
	same(t, "the token is listed", true, strings.Contains(e.ok(t, "GET", "/token/list", ""), `"kept"`))

	for range 6 { // each with no head, and so by whichever replica answers
		verifying.Go(func() {
			afresh := []string{"--data", t.TempDir(), "--nats", c.urls("engine")}
			same(t, "the loss", "No log has lost its end.\n", succeed(t, "engine", append([]string{"accept-loss", "--by", "ana", "--why", "x", "-p", "last"}, afresh...)...))
			same(t, "the script", 1+scriptActs, strings.Count(succeed(t, "replay", append([]string{"log", "--json", "-p", "script"}, afresh...)...), "\n"))
		})
	}
	verifying.Wait()

	command := []string{"--data", t.TempDir(), "--nats", c.urls("engine")}
	for project, good := range map[string]int{"each": acts, "lost": 4} {
		said := succeed(t, "engine", append([]string{"salvage", project + "-2", "-p", project}, command...)...)
		same(t, said, true, strings.Contains(said, fmt.Sprint(good, " acts")))
	}
	said := succeed(t, "replay", append([]string{"verify", "-p", "flip"}, command...)...)
	for _, words := range []string{"The history is whole", "nats-0 lacks message 3 of PENTIMENTO_LOG_flip", "engine backup", "empty its store_dir"} {
		same(t, fmt.Sprintf("%q in %s", words, said), true, strings.Contains(said, words))
	}
	status, said = run(t, nil, "engine", append([]string{"replicas"}, command...)...)
	same(t, said, true, status == 4 && strings.Contains(said, "server nats-2 lacks message 5 of PENTIMENTO_LOG_each"))
	same(t, "the next act", acts+1, e.record(t, "flip", script{text: "{act: create, entity: next}"}))

	// While a server is away, it may have the only good copy.
	c.lead(t, logOf("lost"), c.nodes[1])
	c.nodes[0].stop(t)
	status, said = run(t, nil, "engine", append([]string{"salvage", "lost-3", "-p", "lost"}, command...)...)
	same(t, said, true, status != 0 && strings.Contains(said, "nats-0"))
	same(t, "a server that is away", true, slices.Contains(verify("whole").faults(), "nats-0 "+logOf("whole")+" unchecked: is away"))

	must(0, os.RemoveAll(c.nodes[0].store))
	c.nodes[0].start(t)
	for _, project := range []string{"flip", "last", "lie", "feed"} {
		until(t, "the replaced server has "+project, func() bool {
			status, answer := e.do(e.Token, "GET", "/api/v1/projects/"+project+"/verify", "")
			return status == http.StatusOK && decode[replicaVerdict](answer).faults() == nil
		})
	}
}

// A running server that meets a damaged length cuts its copy short there, and goes on leading.
func TestALeaderThatLosesItsTailIsNotBelieved(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	const acts, stream = 5, "PENTIMENTO_LOG_p"
	c := startCluster(t)
	afresh := func(program string, args ...string) string { // with no head to go by
		return succeed(t, program, append(args, "-p", "p", "--data", t.TempDir(), "--nats", c.urls("engine"))...)
	}
	for i := range acts {
		afresh("engine", "create", entity(i))
	}
	bad := c.named(c.log(t, "p").Cluster.Leader)
	path := filepath.Join(bad.store, "jetstream/ENGINES/streams", stream, "msgs/1.blk")
	time.Sleep(11 * time.Second) // until the server no longer has the block in memory
	block := must(os.ReadFile(path))
	block[binary.LittleEndian.Uint16(block)+1] ^= 4 // in the second record's length
	must(0, os.WriteFile(path, block, 0o600))
	until(t, "the leader has cut its copy", func() bool {
		_, _ = c.conn.Request("$JS.API.STREAM.MSG.GET."+stream, []byte(`{"seq": 1}`), time.Second)
		isCut := c.log(t, "p").State.LastSeq < acts
		if !isCut {
			time.Sleep(11 * time.Second)
		}
		return isCut
	})

	v := decode[replicaVerdict](afresh("replay", "verify", "--json"))
	same(t, "the acts", acts, v.Acts)
	same(t, "the replicas", []string{bad.name + " " + stream + " unchecked: has not reached message 2"}, v.faults())
	same(t, "the next act", acts+1, decode[struct{ Last int }](afresh("engine", "create", "next", "--json")).Last)
}
