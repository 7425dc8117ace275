//go:build linux

package faults_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// noise returns letters that hardly compress.
func noise(r *rand.Rand, length int) string {
	letters := make([]byte, length)
	for i := range letters {
		letters[i] = byte('a' + r.IntN(26))
	}
	return string(letters)
}

// wordyScript makes an entity, and gives it some long texts.
func wordyScript(r *rand.Rand, texts, length int, branch string) string {
	const act = `{"act": %q, "entity": "book", "branch": %q%s}` + "\n"
	text := fmt.Sprintf(act, "create", branch, "")
	for i := range texts {
		text += fmt.Sprintf(act, "refine", branch, fmt.Sprintf(`, "component": "text", "values": {"t%d": %q}`, i, noise(r, length)))
	}
	return text
}

// written returns the bytes of the messages and backups in a folder.
func written(dir string) (bytes int64) {
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && (strings.HasSuffix(path, ".blk") || strings.HasPrefix(entry.Name(), "backup")) {
			if info, err := entry.Info(); err == nil {
				bytes += info.Size()
			}
		}
		return nil // files come and go
	})
	return bytes
}

// killAfter runs a command, and kills it once it has written so many bytes. It returns how many it did write.
func killAfter(t *testing.T, dir string, bytes int64, args ...string) int64 {
	start := written(dir)
	p := spawn(t, "engine", nil, args...)
	for written(dir)-start < bytes {
		select {
		case <-p.ended:
			if written(dir)-start < bytes {
				t.Fatalf("%v ended early: %s", args, p.said())
			}
		case <-time.After(500 * time.Microsecond):
		}
	}
	p.kill()
	return written(dir) - start
}

// Each command is killed when it has written a share of what it writes if left alone. A kill that comes too late is checked too, and does not count.
func TestAKillMidwayLeavesAllOrNothing(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	seeded(t, func(t *testing.T, random *rand.Rand) {
		const texts, length = 24, 250_000
		small, branched := smallStore(t), filepath.Join(t.TempDir(), "data")
		succeed(t, "engine", "apply", writeFile(t, "side.jsonl", `{"act": "branch", "name": "side"}`+"\n"+wordyScript(random, texts, length, "side")), "--data", copyOf(small, branched))
		backup := filepath.Join(t.TempDir(), "backup")
		succeed(t, "engine", "backup", "-o", backup, "--data", branched)
		var products strings.Builder
		for i := range 600 {
			fmt.Fprintf(&products, "#%d=IFCFURNITURE('1Chair%016[1]d',$,'Chair','%s',$,$,$,$,$);\n", 100+i, noise(random, 5000))
		}
		dir := filepath.Join(t.TempDir(), "data")
		out := filepath.Join(dir, "backup")
		for _, c := range []struct {
			from string
			args []string
		}{
			{small, []string{"apply", writeFile(t, "large.jsonl", wordyScript(random, texts, length, "main"))}},
			{small, []string{"import", writeFile(t, "shed.ifc", shed(0, 4, products.String())), "--why", "chairs"}},
			{branched, []string{"merge", "side", "--why", "agreed"}},
			{branched, []string{"backup", "-o", out}},
			{t.TempDir(), []string{"restore", backup}},
		} {
			t.Run(c.args[0], func(t *testing.T) {
				args := slices.Concat(c.args, []string{"--data", dir})
				outcome := func() string {
					if c.args[0] == "backup" {
						content, _ := os.ReadFile(out) // there may be none
						return string(content)
					}
					status, said := run(t, nil, "replay", "state", "--json", "--limit", "1", "-p", "p", "--data", dir)
					if status == 1 && c.args[0] == "restore" && strings.Contains(said, "no project") {
						return ""
					}
					return fmt.Sprint(status, asides.ReplaceAllString(said, ""))
				}
				copyOf(c.from, dir)
				absent := outcome()
				succeed(t, "engine", args...)
				whole, total := outcome(), written(dir)-written(c.from)
				same(t, "the command does something", true, whole != absent)

				for try, midway := 0, 0; midway < 2; try++ {
					if try == 20 {
						t.Fatal("the kills come too late")
					}
					copyOf(c.from, dir)
					share := (0.05 + 0.45*float64(midway) + 0.4*random.Float64()) / float64(1+(try-midway)/2)
					reached := killAfter(t, dir, int64(share*float64(total)), args...)
					switch got := outcome(); got {
					case whole:
					case absent:
						if reached < total {
							midway++
							t.Logf("killed after %d of %d bytes", reached, total)
						}
						for _, part := range must(filepath.Glob(out + "*.part")) {
							if status, said := run(t, nil, "engine", "restore", part, "--data", t.TempDir()); reached < total && status == 0 {
								t.Errorf("part of a backup passed for whole: %s", said)
							}
						}
						succeed(t, "engine", args...)
						same(t, "the second attempt is whole", true, outcome() == whole)
					default:
						t.Fatalf("after %d of %d bytes: %.500s", reached, total, got)
					}
					succeed(t, "engine", "create", "afterwards", "--data", dir)
					succeed(t, "replay", "verify", "--data", dir)
				}
			})
		}
	})
}
