package cli_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

func TestClassHasAtMost200Ancestors(t *testing.T) {
	var script strings.Builder
	script.WriteString("act: learn\nproject: annex\nclasses:\n  c0: {}\n")
	for i := range 200 {
		fmt.Fprintf(&script, "  c%d: {is: c%d}\n", i+1, i)
	}
	s := given(t, "classes.yaml", script.String())

	cmd := exec.Command("engine", "apply", "-", "--data", s.data)
	cmd.Stdin = strings.NewReader("{act: learn, classes: {c201: {is: c200}}}")
	out, err := cmd.CombinedOutput()
	if err == nil || !strings.Contains(string(out), "more than 200 ancestors") {
		t.Errorf("a class with 201 ancestors: %v, %s; want a refusal that names the limit", err, out)
	}
}
