package service

import (
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
)

// A Submission is acts as they were given, in a form that can be sent to another engine.
type Submission struct {
	Name   string     // of the script, for errors
	Kind   string     // of all its acts, or ""
	Script []byte     // nil for a lone act
	Fields form.Words // of a lone act; of a script, those that outrank its top level

	Project, Branch    string // outrank the script's top level
	Author, Discipline string // stand where nothing else is said

	Open func(name string) ([]byte, error) // reads a file that the acts name; may be nil
}

// Read reads the acts. With skim, it leaves the content of imported files alone. Progress may be nil.
func (s *Submission) Read(skim bool, progress func(doing string, done, total int64)) (*acts.Reader, error) {
	reader := &acts.Reader{
		Input: form.Input{File: s.Name, Open: s.Open}, Override: acts.Header{Project: form.Word(s.Project), Branch: form.Word(s.Branch)},
		Author: s.Author, Discipline: s.Discipline, Kind: s.Kind, Skim: skim, Progress: progress,
	}
	if s.Script == nil {
		return reader, reader.Words(s.Fields)
	}
	if err := s.Fields.Fill("apply", &reader.Override, nil); err != nil {
		return nil, err
	}
	return reader, reader.Read(s.Script)
}
