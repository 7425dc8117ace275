package document

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestAFoldedNodeUnfoldsToItself(t *testing.T) {
	const text = "first: &early [1.10, -2e3, true, false, ~, '007', []]\n\nsecond:\n  again: *early\n  梁: |\n    two\n    lines\n  none: {}\n"
	err := Read("f", []byte(text), func(n *Node) error {
		if diff := cmp.Diff(n, n.Fold().Unfold(), cmpopts.EquateEmpty()); diff != "" {
			t.Error(diff)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
