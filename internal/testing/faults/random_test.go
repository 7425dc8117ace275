//go:build linux

package faults_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/pentimento/pentimento/internal/app/acts"
)

// A victim is an engine to which things happen.
type victim struct {
	*engine
	t        *testing.T
	random   *rand.Rand
	dir      string
	happened map[string]int
	sent     int
}

var mishaps = []string{"kill", "lost answer", "cache", "kill", "heads", "lost answer", "feeds", "kill", "restart", "rebuild"}

// send gets a script answered, and has every tenth meet with the next mishap on the way.
func (v *victim) send(project string, s script) receipt {
	if v.sent++; v.sent%10 != 0 {
		return v.apply(project, s)
	}
	mishap := mishaps[v.sent/10%len(mishaps)]
	v.happened[mishap]++
	var first receipt
	switch mishap {
	case "lost answer":
		if first = v.apply(project, s); v.random.IntN(2) == 0 {
			v.kill()
			v.engine = serve(v.t, v.dir)
		}
	case "rebuild":
		v.ok(v.t, "POST", "/rebuild", "")
	case "kill":
		answer, doomed := make(chan receipt), v.engine
		go func() { answer <- doomed.apply(project, s) }()
		time.Sleep(time.Duration(v.random.IntN(3000)) * time.Microsecond)
		v.kill()
		first, v.engine = <-answer, serve(v.t, v.dir)
	default:
		v.stop(v.t)
		if pattern := map[string]string{"cache": "cache", "heads": "heads", "feeds": "jetstream/*/streams/PENTIMENTO_FEED_*"}[mishap]; pattern != "" {
			paths := must(filepath.Glob(filepath.Join(v.dir, pattern)))
			same(v.t, "there is something to delete in "+pattern, true, len(paths) > 0)
			for _, path := range paths {
				must(0, os.RemoveAll(path))
			}
		}
		v.engine = serve(v.t, v.dir)
	}
	second := v.apply(project, s)
	if first.Status != 0 {
		same(v.t, "the answer to a retry", first, second)
	}
	return second
}

// Acts of every kind go to an engine that is left in peace, and to one that is not. Those that plain maps can follow go to a second project.
func TestRandomActsAmongMishaps(t *testing.T) {
	t.Parallel()
	seeded(t, func(t *testing.T, random *rand.Rand) {
		calm := serve(t, t.TempDir())
		v := &victim{t: t, random: random, dir: t.TempDir(), happened: map[string]int{}}
		v.engine = serve(t, v.dir)
		d, model := &designer{Rand: random, made: map[string][]string{}}, newPlainModel(random)
		d.first = calm.record(t, "p", groundwork(true))
		d.last = v.record(t, "p", groundwork(true))

		var kinds []string
		for _, kind := range acts.Kinds {
			if kinds = append(kinds, kind.Name); d.fields(kind.Name) == "" {
				t.Fatalf("teach the designer to make up acts of kind %s", kind.Name)
			}
		}
		d.generation = 0
		missing, refusals := slices.Clone(kinds), map[string]string{}
		for step := 0; (step < *steps || len(missing) > 0) && !t.Failed(); step++ {
			kind, branch := pick(random, kinds...), pick(random, "main", "main", "main", d.branch())
			if step > *steps+1000 {
				t.Fatalf("no act of kinds %v was ever accepted: %v", missing, refusals)
			} else if len(missing) > 0 && step%2 == 0 {
				kind = pick(random, missing...)
			}
			d.name, d.files = fmt.Sprint("n", step), nil
			header := fmt.Sprintf("id: i%d, author: %s, discipline: %s, why: reason %[1]d, date: 2026-02-%02[4]d", step, pick(random, "ana", "ben"), pick(random, disciplines...), 1+step/20%28)
			s := script{text: fmt.Sprintf("{act: %s, branch: %s, %s, %s}", kind, branch, header, d.fields(kind))}
			s.files = d.files
			want := calm.apply("p", s)
			same(t, s.text, want, v.send("p", s))
			switch want.Status {
			case http.StatusOK:
				d.last, d.made[kind] = want.Seq, append(d.made[kind], d.name)
				missing = slices.DeleteFunc(missing, func(k string) bool { return k == kind })
				delete(refusals, kind)
			case http.StatusUnprocessableEntity, http.StatusNotFound, http.StatusConflict:
				refusals[kind] = want.Detail
			default:
				t.Fatalf("%s: %+v", s.text, want)
			}
			for _, question := range d.questions() {
				same(t, question, calm.ask(question), v.ask(question))
			}

			fields, seq := model.next()
			got := v.send("plain", script{text: "{" + header + ", " + fields + "}"})
			same(t, fmt.Sprintf("%s: %+v", fields, got), seq, got.Seq)
			model.check(t, v.engine)
			v.sent += random.IntN(2) * min(1, 9-v.sent%10) // so that mishaps befall both projects
		}
		for seq := d.first; seq <= d.last; seq++ {
			question := fmt.Sprint("/state?limit=1&at=", seq)
			same(t, question, calm.ask(question), v.ask(question))
		}
		same(t, "the log", calm.ask("/log?all=true"), v.ask("/log?all=true"))
		for _, discipline := range disciplines {
			same(t, "the feed of "+discipline, calm.feed(t, discipline), v.feed(t, discipline))
		}
		same(t, "verify", calm.ask("/verify"), v.ask("/verify"))
		t.Logf("%d and %d acts, among %v", d.last, len(model.designs)-1, v.happened)
	})
}

func (d *designer) questions() []string {
	at := pick(d.Rand, fmt.Sprint(d.past()), fmt.Sprint(d.last), d.branch(), d.madeBy("tag", "main"), fmt.Sprintf("2026-02-%02d", 1+d.IntN(9)))
	questions := []string{"/state?at=" + at, "/stale?at=" + at, "/entities/" + d.slab() + "?at=" + at, "/why?entity=" + d.slab() + "&at=" + at}
	return append(questions, pick(d.Rand,
		"/log?entity="+d.slab()+"&at="+at, "/alternatives?entity="+d.slab()+"&at="+at, "/spaces?at="+at, "/branches", "/refs",
		fmt.Sprintf("/diff?from=%d&to=%s", d.past(), at), "/export?format=source&at="+at, "/conflicts?from="+d.branch(),
	))
}

// byTheClock matches what two engines cannot agree on: when they recorded an act, and so its hash, and the date of one that is only rehearsed.
var byTheClock = regexp.MustCompile(`(?i)"(recorded|head|hash|prev|owner","discipline":"","date)":"[^"]*"`)

// ask returns the status and the answer of a question about project p.
func (e *engine) ask(question string) string {
	status, answer := e.do(e.Token, "GET", "/api/v1/projects/p"+question, "")
	return fmt.Sprint(status, " ", byTheClock.ReplaceAllString(answer, ""))
}

// feed returns what the stream of a feed of project p holds, once it has caught up.
func (e *engine) feed(t *testing.T, discipline string) (messages []string) {
	t.Helper()
	e.ok(t, "GET", "/projects/p/feeds", "")
	conn := connect(t, e.NATS, nats.Token(e.Token))
	defer conn.Close()
	for _, m := range stored(t, conn, discipline, 1) {
		messages = append(messages, byTheClock.ReplaceAllString(string(must(json.Marshal(m))), ""))
	}
	return messages
}
