package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// The worked example in the interface runs as it is written.
func TestTheInterfacesExample(t *testing.T) {
	const checks = `
exec engine apply example.yaml --json
holds . '{"first":1,"last":7}'
exec replay alternatives bay --at 4 --json
holds */status '["ruled-out","candidate","candidate"]'
holds 0/reason '"span 6 m is outside 1.5 to 3.6 m"'
exec replay show bay --at 5 --alternative deck-on-joists --json
holds parts/len 6
exec replay state --at 5 --json
holds entities/*/id '["bay"]'
exec replay show bay design.plate.depth --json
stdout '^0.2$'
exec replay stale --json
holds */seq '[6]'
holds 0/applies false
holds 0/changed/*/then '[6]'
`
	text := mustRead(t, sharedtest.Path(t, "interface.md"))
	example, dir := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(text)[1], t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "example.txtar"), []byte(checks+"-- example.yaml --\n"+string(example)), 0o600); err != nil {
		t.Fatal(err)
	}
	runScripts(t, dir, "")
}
