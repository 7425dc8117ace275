//go:build linux

package faults_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

const examples = "../../../examples/"

// serverAt returns what serves any data folder at the same two addresses.
func serverAt(t *testing.T) func(dir string) *engine {
	free := freeAddresses(2)
	return func(dir string) *engine { return serve(t, dir, "--http", free[0], "--nats-listen", free[1]) }
}

func startExample(t *testing.T, token string, command ...string) *process {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} // however the test dies
	return start(t, filepath.Base(command[0]), cmd, append(os.Environ(), "PENTIMENTO_TOKEN="+token))
}

func (p *process) mustRun(t *testing.T) {
	t.Helper()
	select {
	case <-p.ended:
		t.Fatalf("%v has ended: %s", p.cmd.Args, p.said())
	default:
	}
}

// Each assistant has a project of its own, and is answering a backlog at every kill.
func TestTheAssistantsOutliveKillsAndARestore(t *testing.T) {
	skipUnderRace(t)
	t.Parallel()
	_, err := os.Stat(examples + "node_modules")
	sharedtest.Need(t, err, "the JavaScript client: run npm ci in examples")
	build := func(folder string) string {
		program := filepath.Join(t.TempDir(), "span-depth")
		if out, err := exec.Command("go", "build", "-o", program, examples+folder).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return program
	}
	const span, layers = "act: require, component: loading, values: {span: 6}, discipline: structure", "act: refine, component: envelope, values: {layers: [[0.1, 0.04]]}, discipline: enclosure"
	assistants := map[string]struct {
		command []string
		input   string
	}{
		"go":        {[]string{build("span-depth")}, span},
		"release-1": {[]string{build("testdata/release-1/span-depth")}, span},
		"js":        {[]string{"node", examples + "u-value/main.js"}, layers},
	}
	const kills, inputs = 2, 150
	serveAt, dir := serverAt(t), t.TempDir()
	e := serveAt(dir)
	token := e.newToken(t, "robot")
	for project := range assistants {
		e.ok(t, "POST", "/projects/"+project+"/acts", `{act: create, entity: first}`)
	}
	backup := e.ok(t, "GET", "/backup", "")
	running := map[string]*process{}
	for project, a := range assistants {
		running[project] = startExample(t, token, append(a.command, e.NATS, project)...)
	}
	answers := func(project string) int {
		return strings.Count(e.ok(t, "GET", "/projects/"+project+"/log?act=evaluate", ""), "\n")
	}
	awaitAnswers := func(least int) {
		for project := range assistants {
			until(t, project+" answers", func() bool {
				running[project].mustRun(t)
				return answers(project) >= least
			})
		}
	}
	give := func(to *engine, from, count int) {
		for project, a := range assistants {
			var script strings.Builder
			for i := from; i < from+count; i++ {
				fmt.Fprintf(&script, "- {act: create, entity: e%d}\n- {entity: e%[1]d, %s}\n", i, a.input)
			}
			to.ok(t, "POST", "/projects/"+project+"/acts", script.String())
		}
	}
	for round := range kills {
		give(e, round*inputs, inputs)
		awaitAnswers(round*inputs + 10)
		e.kill()
		e = serveAt(dir)
	}
	awaitAnswers(kills * inputs)
	for project := range assistants {
		same(t, "the answers of "+project, kills*inputs, answers(project))
	}

	// The restored log has new inputs, under numbers that they have all passed.
	dir = restore(t, backup, func(restored *engine) { give(restored, 1000, 3) })
	e.kill()
	e = serveAt(dir)
	awaitAnswers(3)
	same(t, "it is told once", 1, strings.Count(running["go"].said(), "starting again"))
}

// restore returns a new data folder that holds a backup, and whatever is then done to it.
func restore(t *testing.T, backup string, then func(*engine)) string {
	dir := t.TempDir()
	e := serve(t, dir)
	e.ok(t, "POST", "/restore", backup)
	then(e)
	e.stop(t)
	return dir
}

// The expected totals come from another reader's counts of each revision.
func TestTheBillOfQuantitiesAcrossAKillAndARestore(t *testing.T) {
	skipUnderRace(t)
	t.Parallel()
	python, err := exec.LookPath("python3")
	sharedtest.Need(t, err, "python3")
	revision := func(name, extension string) string {
		return string(must(os.ReadFile(sharedtest.Path(t, "ifc/revisions/"+name+extension))))
	}
	serveAt, dir, saved := serverAt(t), t.TempDir(), filepath.Join(t.TempDir(), "bill.json")
	e := serveAt(dir)
	issue := func(name, branch string) uint64 {
		return decode[receipt](e.ok(t, "POST", "/projects/p/imports?why=issued&author=bill&branch="+branch, revision(name, ".ifc"))).Seq
	}
	token := decode[struct{ Token string }](e.ok(t, "POST", "/token/create?role=writer&name=bill&project=p&discipline=cost", "")).Token
	var bill *process
	startBill := func() { bill = startExample(t, token, python, "-I", "-S", examples+"bill/bill.py", e.HTTP, "p", saved) }
	totalOf := func(name string) float64 {
		counts := decode[struct{ ProductCounts map[string]float64 }](revision(name, ".expected.json")).ProductCounts
		return 1200*counts["IFCWALL"] + 5000*counts["IFCSLAB"] + 450*counts["IFCDOOR"] + 600*counts["IFCWINDOW"]
	}
	// expect waits until the program has recorded a revision's total, and holds just what a snapshot does.
	expect := func(name, branch string) {
		t.Helper()
		until(t, "the bill is that of "+name, func() bool {
			bill.mustRun(t)
			var held feed.Snapshot
			text, _ := os.ReadFile(saved) // it may not be there yet
			_, total := e.do(e.Token, "GET", "/api/v1/projects/p/show?entity=bill&path=evaluation.general.price.total&branch="+branch, "")
			return json.Unmarshal(text, &held) == nil && strings.TrimSpace(total) == fmt.Sprint(totalOf(name)) &&
				reflect.DeepEqual(held.Branches, e.snapshot(t, "cost", "").Branches) && e.ok(t, "GET", "/projects/p/stale?branch="+branch, "") == "[]\n"
		})
	}

	e.ok(t, "POST", "/projects/p/acts", `[{act: learn, views: {cost: {classes: [IfcBuildingElement, IfcFurniture, bill]}}}, {act: create, entity: bill, classes: [bill]}]`)
	issue("r01", "main")
	startBill() // which joins late
	expect("r01", "main")
	for _, name := range []string{"r02", "r03"} {
		issue(name, "main")
		expect(name, "main")
	}
	backup := e.ok(t, "GET", "/backup", "")

	issue("r04", "main")
	bill.kill()
	issue("r05", "main")
	startBill()
	expect("r05", "main")
	issue("r06", "main")
	e.kill()
	e = serveAt(dir)
	expect("r06", "main")

	// In the restored history the revisions have other numbers, and the log grows past the program's place.
	bill.kill()
	e.kill()
	e = serveAt(t.TempDir())
	e.ok(t, "POST", "/restore", backup)
	for _, name := range []string{"r06", "r05", "r04", "r05", "r06", "r05", "r06", "r07"} {
		issue(name, "main")
	}
	startBill()
	expect("r07", "main")
	same(t, "it says that it starts again", 1, strings.Count(bill.said(), "starting again: act"))

	e.ok(t, "POST", "/projects/p/acts", `[{act: tag, name: tender}, {act: branch, name: option}]`)
	issue("branch-from-r07", "option")
	expect("branch-from-r07", "option")
	for _, name := range []string{"r08", "r09", "r10"} {
		issue(name, "main")
		expect(name, "main")
	}
	same(t, "it prices the tender", true, strings.Contains(bill.said(), fmt.Sprintf("\ntender: %v\n", totalOf("r07"))))

	// An import's own state has the total of the revision before, since the answer comes after it.
	imported := issue("r01", "main")
	expect("r01", "main")
	e.ok(t, "POST", "/projects/p/acts", fmt.Sprintf(`[{act: branch, name: early, from: %d}, {act: backtrack, to: %[1]d, why: again}]`, imported))
	expect("r01", "early")
	expect("r01", "main")
	e.ok(t, "POST", "/projects/p/acts", `{act: merge, from: option, take: theirs, why: agreed}`)
	until(t, "the merged total is not stale", func() bool { return e.ok(t, "GET", "/projects/p/stale", "") == "[]\n" })

	// A restore beneath the running program, to before its place.
	dir = restore(t, backup, func(*engine) {})
	e.kill()
	e = serveAt(dir)
	expect("r03", "main")
	same(t, "it says so again", 1, strings.Count(bill.said(), "starting again: there is no act"))
}
