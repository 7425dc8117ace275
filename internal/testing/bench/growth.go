package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"time"
)

const (
	// inStep is the most that ten times the input may cost. It leaves room for trees that deepen, and caches that overflow.
	inStep = 15

	// silence is the longest that a command may run without showing progress.
	silence = 10 * time.Second
)

// grows compares the real command on an input and on a tenth of it.
func (b *bench) grows(work string, whole, tenth *usage) {
	expect("whether progress was shown", whole.took < silence || whole.stderr.Len() > 0, true)
	b.times(work, whole.took, "a tenth of it", tenth.took, atMost(inStep))
	b.weights(work+": peak memory", whole.peak, "a tenth of it", tenth.peak, atMost(inStep))
}

func (b *bench) longScript() {
	apply := func(acts int) *usage {
		w, dir := newWorkload(acts), b.temporary()
		defer os.RemoveAll(dir)
		script := b.kept(fmt.Sprintf("script-%d.jsonl", acts), func(path string) { check(os.WriteFile(path, w.script(1, acts), 0o644)) })
		used := watch(b.command("engine", dir, "apply", script, "--json"))
		var recorded struct{ Last int }
		check(json.Unmarshal(used.stdout.Bytes(), &recorded))
		expect("the script's last act", recorded.Last, acts)
		entity := w.subjects[acts]
		w.checkShown(output(b.command("replay", dir, "show", entityID(entity), "--json")), entity, acts)
		return used
	}
	acts := slices.Max(b.sizes)
	b.grows("one script of "+grouped(acts)+" acts", apply(acts), apply(acts/10))
}

func (b *bench) duplex() []byte { return must(os.ReadFile(b.models("duplex-architecture.ifc")[0])) }

// copiesFor returns how many copies of a real model come nearest to a size.
func (b *bench) copiesFor(bytes int) int {
	one := len(b.duplex())
	return max(1, (bytes+one/2)/one)
}

func (b *bench) largeModel(copies int) (path string) {
	return b.kept(fmt.Sprintf("duplex-%d.ifc", copies), func(path string) { check(os.WriteFile(path, repeated(b.duplex(), copies), 0o644)) })
}

func (b *bench) checkDoors(dir string, copies int) {
	expect("the count of doors", int(b.query(dir, `len(entities("IfcDoor"))`)), copies*bytes.Count(b.duplex(), []byte("IFCDOOR(")))
}

func (b *bench) largeFile() {
	tenth := b.copiesFor(b.fileMB * 100_000)
	load := func(copies int) (*usage, int64) {
		dir := b.temporary()
		defer os.RemoveAll(dir)
		file := b.largeModel(copies)
		used := watch(b.command("engine", dir, "import", file, "--why", "to time it", "--json"))
		b.checkDoors(dir, copies)
		return used, must(os.Stat(file)).Size()
	}
	whole, bytes := load(10 * tenth)
	part, _ := load(tenth)
	b.grows(fmt.Sprintf("one IFC file of %d MB", bytes/1e6), whole, part)
}

var (
	instanceName = regexp.MustCompile(`#\d+`)
	globalID     = regexp.MustCompile(`\('[0-3][\w$]{21}'`)
	projectLine  = regexp.MustCompile(`(?m)^(#\d+) ?= ?IFCPROJECT\(.*\n`)
)

// repeated returns one project with so many copies of a model's other instances, under fresh numbers and GlobalIds.
func repeated(model []byte, copies int) []byte {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	first, end := bytes.Index(model, []byte("DATA;"))+len("DATA;"), bytes.LastIndex(model, []byte("ENDSEC;"))
	project := projectLine.FindSubmatch(model)
	rest := bytes.Replace(model[first:end], project[0], nil, 1)
	highest := 0
	for _, name := range instanceName.FindAll(model, -1) {
		highest = max(highest, must(strconv.Atoi(string(name[1:]))))
	}
	out := slices.Clone(model[:end])
	for n := 1; n < copies; n++ {
		renumbered := instanceName.ReplaceAllFunc(rest, func(name []byte) []byte {
			if bytes.Equal(name, project[1]) {
				return name
			}
			return fmt.Append(nil, "#", must(strconv.Atoi(string(name[1:])))+n*highest)
		})
		out = append(out, globalID.ReplaceAllFunc(renumbered, func(id []byte) []byte {
			id = slices.Clone(id)
			for i, shift := range [...]int{n % 64, n / 64} { // the leading digits, since exporters count in the last
				id[3+i] = digits[(bytes.IndexByte([]byte(digits), id[3+i])+shift)%64]
			}
			return id
		})...)
	}
	return append(out, model[end:]...)
}
