package main

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/access"
)

const (
	projectName   = "bench"
	actsPerScript = 1000
)

// A project is a workload, and the stores that have been filled with it so far.
type project struct {
	*workload
	scope
	folder     string
	bareLog    *bareStream
	inPostgres bool
}

// dataFolder returns the folder that holds the project, which trials must not add to.
func (b *bench) dataFolder(p *project) string {
	if p.folder == "" {
		p.folder = b.kept(fmt.Sprint("project-", p.acts), func(dir string) {
			s := b.open(dir)
			defer s.Close()
			for first := 1; first <= p.acts; first += actsPerScript {
				b.apply(s, read(projectName, p.script(first, min(first+actsPerScript-1, p.acts))))
			}
		})
	}
	return p.folder
}

func (b *bench) copyOfFolder(p *project) string {
	dir := b.temporary()
	check(os.CopyFS(dir, os.DirFS(b.dataFolder(p))))
	return dir
}

// open opens a data folder as a command does.
func (b *bench) open(dir string) *service.Service {
	return must(service.Open(b.ctx, service.Config{Data: dir, Holder: "bench", Create: true}))
}

func read(project string, script []byte) *acts.Reader {
	submission := service.Submission{Script: script, Project: project, Author: "ana"}
	return must(submission.Read(false, nil))
}

func (b *bench) apply(s *service.Service, script *acts.Reader) *service.Outcome {
	return must(s.Apply(b.ctx, access.Local(), script, service.Mode{}))
}

func (b *bench) history(e *engine.Engine) *engine.History {
	h := must(must(e.Project(projectName)).History(b.ctx))
	check(h.Damage())
	return h
}

// checkState compares some of a state's entities with the model.
func (w *workload) checkState(state aggregates.State, seq int) {
	expect("the state's act", state.Seq(), uint64(seq))
	for i := range 100 {
		entity := w.subjects[seq]
		if i > 0 {
			entity = w.random.IntN(w.entities)
		}
		e, what := state.Entity(entityID(entity)), fmt.Sprintf(" of e%d after act %d", entity, seq)
		expect("the existence"+what, e.Exists(), entity < seq)
		if e.Exists() {
			expect("the mark"+what, int(e.Designed("section", "mark").Number()), w.mark(entity, seq))
		}
	}
}

// checkShown compares an entity in JSON with the model.
func (w *workload) checkShown(answer []byte, entity, seq int) {
	var shown struct {
		ID     string
		Design struct{ Section struct{ Mark float64 } }
	}
	check(json.Unmarshal(answer, &shown))
	expect("the entity shown", shown.ID, entityID(entity))
	expect(fmt.Sprintf("the mark of e%d after act %d", entity, seq), int(shown.Design.Section.Mark), w.mark(entity, seq))
}
