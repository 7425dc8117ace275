package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
)

func (b *bench) models(pattern string) []string {
	paths := must(filepath.Glob(filepath.Join(b.shared, pattern)))
	if len(paths) == 0 {
		check(fmt.Errorf("there are no models in %s: put them there, or leave out the rows import, folder and file", b.shared))
	}
	return paths
}

// importing times each real model, from its bytes in memory to its act being synced, in a project that has one act.
// Both sides have done the model once before, so that web-ifc's code is compiled.
func (b *bench) importing() {
	webIFC := newDialogue(exec.CommandContext(b.ctx, "node", filepath.Join(b.root, "examples", "speed", "web-ifc.js")))
	defer webIFC.close()
	var our, their time.Duration
	for _, path := range b.models("*.ifc") {
		data := must(os.ReadFile(path))
		sides := []func() time.Duration{
			func() time.Duration { return b.importOnce(data) },
			func() time.Duration {
				var made struct{ Seconds, Triangles float64 }
				check(json.Unmarshal([]byte(webIFC.ask(path)), &made))
				expect("whether web-ifc meshed "+path, made.Triangles > 0, true)
				return time.Duration(made.Seconds * float64(time.Second))
			},
		}
		b.byTurns(1, sides...)
		took := b.byTurns(b.rounds, sides...)
		our, their = our+took[0], their+took[1]
		b.times(fmt.Sprintf("import %s; %s", strings.TrimSuffix(filepath.Base(path), ".ifc"), size(int64(len(data)))), took[0], "web-ifc", took[1], atMost(1))
	}
	b.times("import all those models", our, "web-ifc", their, atMost(0.7))
}

func (b *bench) importOnce(data []byte) time.Duration {
	s := b.open(b.temporary())
	defer s.Close()
	b.apply(s, read(projectName, []byte("{act: create, entity: site}")))
	submission := service.Submission{
		Kind: "import", Fields: form.Words{"file": {"model.ifc"}, "why": {"to time it"}}, Project: projectName, Author: "ana",
		Open: func(string) ([]byte, error) { return data, nil },
	}
	var outcome *service.Outcome
	took := ours(func() { outcome = b.apply(s, must(submission.Read(false, nil))) })
	meshed := false
	for _, e := range must(b.history(s.Engine).StateAt(b.ctx, outcome.Last)).Entities() {
		_, has := e.Meshed()
		meshed = meshed || has
	}
	expect("whether the import has shapes", meshed, true)
	return took
}

// revisions weighs a data folder after ten revisions of a house, the last of which it must give back.
func (b *bench) revisions() {
	dir, paths := b.temporary(), b.models("revisions/r[0-9][0-9].ifc")
	var files, folder int64
	for _, path := range paths {
		output(b.command("engine", dir, "import", path, "--why", "revised"))
		files += must(os.Stat(path)).Size()
	}
	back := filepath.Join(b.temporary(), "back.ifc")
	output(b.command("replay", dir, "export", "--format", "source", "-o", back))
	expect("whether the last revision came back", string(must(os.ReadFile(back))) == string(must(os.ReadFile(paths[len(paths)-1]))), true)
	check(filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			folder += must(entry.Info()).Size()
		}
		return err
	}))
	b.weights(fmt.Sprintf("the data folder after %d revisions", len(paths)), folder, "the files", files, atMost(0.25))
}
