package promises

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const (
	module     = "github.com/pentimento/pentimento"
	moduleRoot = "../../.."
)

// A listed package is one as go list describes it.
type listed struct {
	ImportPath, Name, Dir, Doc, Export string
	GoFiles, EmbedFiles                []string
}

func (p *listed) ours() bool {
	return strings.HasPrefix(p.ImportPath+"/", module+"/") && !strings.Contains(p.ImportPath, "/node_modules/")
}

func (p *listed) public() bool {
	return p.ours() && p.Name != "main" && len(p.GoFiles) > 0 && !strings.Contains(p.ImportPath+"/", "/internal/")
}

func listPackages(t *testing.T, args ...string) (packages []listed) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list", "-json=ImportPath,Name,Dir,Doc,Export,GoFiles,EmbedFiles"}, args...)...)
	cmd.Dir, cmd.Stderr = moduleRoot, t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go list: %v", err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
		if p.ours() { // the cache of test results knows only of what this process has opened
			_, _ = os.ReadDir(p.Dir)
			_, _ = os.ReadDir(filepath.Dir(p.Dir))
		}
	}
	return packages
}

func TestEachPackageHasAComment(t *testing.T) {
	for _, p := range listPackages(t, "./...") {
		if p.ours() && len(p.GoFiles) > 0 && p.Doc == "" {
			t.Errorf("%s has no comment", p.ImportPath)
		}
	}
}

func TestWhichPackagesArePromised(t *testing.T) {
	for path, want := range map[string]bool{
		module:                         true,
		module + "/events":             true,
		module + "/internal/engine":    false,
		module + "/internal/base/hamt": false,
		module + "-tools":              false,
	} {
		p := listed{ImportPath: path, Name: "p", GoFiles: []string{"p.go"}}
		if p.public() != want {
			t.Errorf("%s: public is %t, want %t", path, p.public(), want)
		}
	}
}
