package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/pentimento/pentimento/ops/datadir"
)

const (
	smallActPause = 5 * time.Millisecond
	smallEntities = 100
)

// stalls runs heavy commands through a real server, while one client sends it small acts on the same branch.
func (b *bench) stalls() {
	dir := b.temporary()
	server, _, stop := b.serve(dir)
	defer stop()
	small := &smallActs{bench: b, server: server}
	for range smallEntities {
		small.send()
	}

	copies := b.copiesFor(b.fileMB * 250_000)
	model := b.largeModel(copies)
	ofModel := fmt.Sprintf("a model of %d MB", must(os.Stat(model)).Size()/1e6)
	small.during("the dry run of "+ofModel, dir, "import", model, "--why", "to time it", "--dry-run")
	small.during("the import of "+ofModel, dir, "import", model, "--why", "to time it")
	b.checkDoors(dir, copies)

	frame := b.temporary()
	joints := writeFrame(frame, b.frameSide)
	ofFrame := fmt.Sprintf("a frame of %s joints", grouped(joints))
	small.during("the import of "+ofFrame, dir, "import", frame, "--as", "F", "--why", "to time it")
	small.during("the analysis of "+ofFrame, dir, "evaluate", "F", "--evaluator", "space-frame")
	carried := b.query(dir, `sum(map(filter(entities("joint"), #.design.joint_definition.z_location == 0), #.evaluation.general.joint_reaction.z_force))`)
	expect("the sum of the reactions, in kN", rounded(carried/1000), rounded(float64(b.frameSide*b.frameSide)))

	var verdict struct{ Acts int }
	check(json.Unmarshal(output(b.command("replay", dir, "verify", "--json")), &verdict))
	expect("the count of acts", verdict.Acts, small.sent+3)
}

// smallActs make some entities, and then refine them and make more, by turns.
type smallActs struct {
	*bench
	server *datadir.Server
	sent   int
}

func (s *smallActs) send() time.Duration {
	act := fmt.Sprintf("{act: create, entity: small-%d, why: small}", s.sent)
	if s.sent >= smallEntities && s.sent%2 == 1 {
		act = fmt.Sprintf("{act: refine, entity: small-%d, component: section, values: {mark: %d}}", s.sent%smallEntities, s.sent)
	}
	s.sent++
	return timed(func() { s.post(s.server, "acts", act) })
}

// during sends small acts for as long as a command runs, and compares the slowest with that.
func (s *smallActs) during(work, dir string, args ...string) {
	heavy := s.command("engine", dir, args...)
	output(exec.CommandContext(s.ctx, "sync")) // or a small act's sync would wait for the files that the benchmark has just written
	ended := make(chan error, 1)
	began := time.Now()
	go func() {
		_, err := outputOf(heavy)
		ended <- err
	}()
	var times []time.Duration
	for {
		times = append(times, s.send())
		select {
		case <-time.After(smallActPause):
		case err := <-ended:
			check(err)
			whole := time.Since(began)
			slices.Sort(times)
			label := fmt.Sprintf("the slowest of %s small acts (median %s)", grouped(len(times)), duration(times[len(times)/2]))
			s.times(label, times[len(times)-1], work, whole, atMost(0.1))
			return
		}
	}
}

// writeFrame writes the tables of a cubic grid with fixed feet, and 1 kN down on each joint of its roof. It returns the count of joints.
func writeFrame(dir string, side int) int {
	tables := map[string][]byte{
		"joint_definition":  []byte("joint_number,x_location,y_location,z_location\n"),
		"member_definition": []byte("member_number,member_type,member_orientation,joint_begin,joint_end\n"),
		"member_type":       []byte("member_type,area,j,iy,iz,e,g\nbar,0.01,2e-4,1e-4,1e-4,2.1e11,8.1e10\n"),
		"joint_restraint":   []byte("joint_number,x_translation,y_translation,z_translation,x_rotation,y_rotation,z_rotation\n"),
		"joint_loads":       []byte("joint_number,x_force,y_force,z_force,x_moment,y_moment,z_moment\n"),
	}
	row := func(table, format string, cells ...any) {
		tables[table] = fmt.Appendf(tables[table], format+"\n", cells...)
	}
	members := 0
	member := func(from, to int) {
		members++
		row("member_definition", "%d,bar,0,%d,%d", members, from, to)
	}
	joints := side * side * side
	for i := range joints {
		joint, x, y, z := i+1, i%side, i/side%side, i/side/side
		row("joint_definition", "%d,%d,%d,%d", joint, 6*x, 6*y, 3*z)
		if z == 0 {
			row("joint_restraint", "%d,1,1,1,1,1,1", joint)
			continue
		}
		member(joint-side*side, joint)
		if x > 0 {
			member(joint-1, joint)
		}
		if y > 0 {
			member(joint-side, joint)
		}
		if z == side-1 {
			row("joint_loads", "%d,100,0,-1000,0,0,0", joint)
		}
	}
	for name, text := range tables {
		check(os.WriteFile(filepath.Join(dir, name+".csv"), text, 0o644))
	}
	return joints
}
