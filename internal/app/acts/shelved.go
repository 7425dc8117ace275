package acts

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
)

// shelveAfter is how many acts of a script are kept ready to decide.
const shelveAfter = 10_000

// A shelved is an act of a long script that has been checked, and is read again when its turn comes.
// Until then it takes a fifth of the memory.
type shelved struct {
	reader *Reader
	kind   *Kind
	act    document.Folded
}

// mayShelve reports whether reading an act again would give all that there is to it, and open no file.
func mayShelve(decider engine.Decider, act *document.Node) bool {
	_, prepared := decider.(preparer)
	_, borrows := decider.(Borrower)
	return !prepared && !borrows && !namesFile(act)
}

func namesFile(n *document.Node) bool {
	return field(n, "file") != nil || slices.ContainsFunc(n.Items, namesFile) ||
		slices.ContainsFunc(n.Fields, func(f document.Field) bool { return namesFile(f.Value) })
}

func (s *shelved) Decide(ctx context.Context, d *engine.Decision) error {
	decider, _, err := s.kind.read(&s.reader.Input, s.act.Unfold())
	if err != nil {
		return err
	}
	return decider.Decide(ctx, d)
}

// read returns what an act of this kind asks for, and its own header.
func (k *Kind) read(in *form.Input, n *document.Node) (engine.Decider, Header, error) {
	var own struct {
		Act string `json:"act"`
		Header
	}
	decider := k.New()
	err := in.Fill(k.Name, n, decider, &own)
	return decider, own.Header, err
}
