package service

import (
	"cmp"
	"maps"
	"net/url"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// A Submission is acts as they were given, in a form that can be sent to another engine.
type Submission struct {
	Name   string     // of the script, for errors
	Kind   string     // of all its acts, or ""
	Script []byte     // nil for a lone act
	Fields form.Words // of a lone act, or of an import of several files; of a script, those that outrank its top level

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
	if s.Script == nil && s.importsSeveral() {
		return reader, s.readEachFile(reader)
	}
	if s.Script == nil {
		return reader, reader.Words(s.Fields)
	}
	if err := s.Fields.Fill("apply", &reader.Override, nil); err != nil {
		return nil, err
	}
	return reader, reader.Read(s.Script)
}

func (s *Submission) importsSeveral() bool {
	return len(s.Fields["file"]) > 1 && cmp.Or(url.Values(s.Fields).Get("act"), s.Kind) == actkind.Import
}

// readEachFile reads an import of several files as a script with one act for each, whose id is that of the script.
func (s *Submission) readEachFile(reader *acts.Reader) error {
	fields := maps.Clone(s.Fields)
	reader.Override.ID = url.Values(fields).Get("id")
	delete(fields, "id")
	for _, file := range s.Fields["file"] {
		fields["file"] = []string{file}
		if err := reader.Words(fields); err != nil {
			return err
		}
	}
	return nil
}
