//go:build linux

package faults_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A copy of a busy folder has each file as it was at another time.
func TestAnOwnerAcceptsACopyWhoseHeadsAreNewer(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	dir := t.TempDir()
	add := func(entity string, projects ...string) {
		e := serve(t, dir)
		for _, project := range projects {
			e.ok(t, "POST", "/projects/"+project+"/acts", "{act: create, discipline: structure, entity: "+entity+"}")
			e.ok(t, "GET", "/projects/"+project+"/feeds", "")
		}
		e.stop(t)
	}
	add("kept", "p", "idle", "indexed", "broken")
	add("also", "p", "broken")
	early := copyOf(dir, filepath.Join(t.TempDir(), "early"))
	add("lost", "p", "p2", "indexed", "broken")
	add("gone", "p")

	const streams = "jetstream/$G/streams/PENTIMENTO_LOG_"
	copied := copyOf(dir, filepath.Join(t.TempDir(), "copied"))
	for _, project := range []string{"p", "broken"} {
		copyOf(filepath.Join(early, streams+project), filepath.Join(copied, streams+project))
	}
	must(0, os.RemoveAll(filepath.Join(copied, streams+"p2")))
	const block = streams + "indexed/msgs/1.blk" // older than its index
	must(0, os.WriteFile(filepath.Join(copied, block), must(os.ReadFile(filepath.Join(early, block))), 0o600))
	broken := filepath.Join(copied, streams+"broken/msgs/1.blk")
	must(0, os.WriteFile(broken, []byte(strings.Replace(string(must(os.ReadFile(broken))), "kept", "kelt", 1)), 0o600))

	for _, project := range []string{"p", "p2", "indexed"} {
		status, said := run(t, nil, "replay", "verify", "-p", project, "--data", copied)
		same(t, said, true, status == 4 && strings.Contains(said, "copied while in use") && strings.Contains(said, "engine accept-loss"))
	}

	e := serve(t, copied)
	status, _ := e.do(e.newToken(t, "writer"), "POST", "/api/v1/accept-loss?by=ana&why=copied", "")
	same(t, "a writer's try", 403, status)
	status, said := run(t, nil, "engine", "accept-loss", "--by", "ana", "--why", "copied with cp", "--data", copied)
	same(t, said, true, status == 4 && strings.Contains(said, "more than the end is damaged in broken"))
	for project, acts := range map[string]uint64{"p": 3, "p2": 1, "indexed": 2, "idle": 1} {
		same(t, "the next act of "+project, acts+1, e.record(t, project, script{text: "{act: create, entity: next, discipline: structure}"}))
	}
	record := decode[struct{ Act, Author, Why string }](strings.Split(e.ok(t, "GET", "/projects/p/log", ""), "\n")[2])
	lostHead := decode[struct{ Head string }](succeed(t, "replay", "verify", "--json", "-p", "p", "--data", dir)).Head
	same(t, "the record", "accept-loss by ana: copied with cp (later acts were lost, and 2 kept; the last known was act 4, with the hash "+lostHead+")",
		fmt.Sprintf("%s by %s: %s", record.Act, record.Author, record.Why))
	told := strings.Join(e.feed(t, "structure"), "")
	same(t, "the feed has what came next, and nothing lost", true, strings.Contains(told, "next") && !strings.Contains(told, "gone"))
	same(t, "verify tells of it", true, strings.Contains(e.ask("/verify"), `"losses":[3]`))
	same(t, "the audit tells of it", true, strings.Contains(e.ask("/audit?entity=kept"), "Some acts are lost. ana accepted that in act 3: copied with cp"))
	e.stop(t)

	for _, project := range []string{"p", "p2", "indexed"} {
		same(t, project, "No log has lost its end.\n", succeed(t, "engine", "accept-loss", "--by", "ana", "--why", "again", "-p", project, "--data", copied))
		succeed(t, "engine", "backup", "-o", filepath.Join(t.TempDir(), "backup"), "-p", project, "--data", copied)
	}
}
