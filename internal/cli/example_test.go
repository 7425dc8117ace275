package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/pentimento/pentimento/internal/sharedtest"
)

// The examples in the interface and in the manual run as they are written.
func TestWrittenExamples(t *testing.T) {
	for _, page := range []struct{ name, path, checks string }{
		{"interface", sharedtest.Path(t, "interface.md"), `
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
`},
		// 3 kPa on 0.4 m over 4 m is 2.4 kNm, which needs 320 cm3; 47x195 has 298 and 47x220 has 379.
		{"manual", "../../docs/knowledge.md", `
exec engine learn example.yaml
exec engine create f --classes timber-floor
exec engine require f loading span=4m width=2m live=3kPa
exec engine commit f joisted --complete --why light
exec replay show f.joist-6 design.section.name
stdout '^47x220$'
`},
	} {
		t.Run(page.name, func(t *testing.T) {
			text, err := os.ReadFile(page.path)
			if err != nil {
				t.Fatal(err)
			}
			example, dir := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(text)[1], t.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "example.txtar"), []byte(page.checks+"-- example.yaml --\n"+string(example)), 0o600); err != nil {
				t.Fatal(err)
			}
			runScripts(t, dir, "")
		})
	}
}
