package main

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// command returns one of our two commands, as built from the checkout, on a data folder.
func (b *bench) command(name, data string, args ...string) *exec.Cmd {
	bin := filepath.Join(b.scratch, "bin")
	if !b.built {
		output(exec.CommandContext(b.ctx, "go", "build", "-C", b.root, "-o", bin+"/", "./cmd/..."))
		b.built = true
	}
	cmd := exec.CommandContext(b.ctx, filepath.Join(bin, name), append(args, "--data", data, "--project", projectName)...)
	cmd.Env = environmentWithout("PENTIMENTO_")
	return cmd
}

// environmentWithout leaves out the settings that could send a command to a server of the user's.
func environmentWithout(prefix string) (kept []string) {
	for _, setting := range os.Environ() {
		if !strings.HasPrefix(setting, prefix) {
			kept = append(kept, setting)
		}
	}
	return kept
}

func output(cmd *exec.Cmd) []byte { return must(outputOf(cmd)) }

func outputOf(cmd *exec.Cmd) ([]byte, error) {
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s: %w: %s", cmd, err, exit.Stderr)
	}
	return out, err
}

// query returns the number that an expression gives.
func (b *bench) query(dir, expression string) (number float64) {
	check(json.Unmarshal(output(b.command("replay", dir, "query", expression, "--json")), &number))
	return number
}

// start starts a server, and returns the way to stop it.
func start(cmd *exec.Cmd) (stop func()) {
	interrupt := func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.Cancel = interrupt
	check(cmd.Start())
	return func() { _, _ = interrupt(), cmd.Wait() } // it may have ended already
}

// await returns once something is so.
func (b *bench) await(what string, patience time.Duration, holds func() bool) {
	for began := time.Now(); !holds(); time.Sleep(100 * time.Millisecond) {
		if check(b.ctx.Err()); time.Since(began) > patience {
			check(fmt.Errorf("waited %v for %s", patience, what))
		}
	}
}

// resident returns the bytes that a process has in memory, and the most that it has had; or zeros once it has ended.
// The peak that wait reports would not do, since it starts from that of this process.
func resident(p *os.Process) (now, peak int64) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Pid))
	for line := range strings.Lines(string(status)) {
		_, _ = fmt.Sscanf(line, "VmRSS: %d", &now)
		_, _ = fmt.Sscanf(line, "VmHWM: %d", &peak)
	}
	return now << 10, peak << 10
}

// A usage is what a command took, and what it said.
type usage struct {
	took           time.Duration
	peak           int64
	stdout, stderr bytes.Buffer
}

func watch(cmd *exec.Cmd) *usage {
	u, began, ended := new(usage), time.Now(), make(chan error)
	cmd.Stdout, cmd.Stderr = &u.stdout, &u.stderr
	check(cmd.Start())
	go func() { ended <- cmd.Wait() }()
	for tick := time.Tick(10 * time.Millisecond); ; {
		_, peak := resident(cmd.Process)
		u.peak = max(u.peak, peak)
		select {
		case <-tick:
		case err := <-ended:
			if u.took = time.Since(began); err != nil {
				check(fmt.Errorf("%s: %w: %s", cmd, err, &u.stderr))
			}
			return u
		}
	}
}

// A dialogue is a program that stays running, so that its start is not timed.
type dialogue struct {
	cmd     *exec.Cmd
	asks    io.WriteCloser
	answers *bufio.Scanner
	stderr  bytes.Buffer
}

func newDialogue(cmd *exec.Cmd) *dialogue {
	d := &dialogue{cmd: cmd, asks: must(cmd.StdinPipe()), answers: bufio.NewScanner(must(cmd.StdoutPipe()))}
	cmd.Stderr = &d.stderr
	check(cmd.Start())
	return d
}

// ask sends lines, and returns the one line that they bring.
func (d *dialogue) ask(lines string) string {
	if _, err := fmt.Fprintln(d.asks, lines); err != nil || !d.answers.Scan() {
		ended := d.cmd.Wait()
		check(fmt.Errorf("%s: %w: %s", d.cmd, cmp.Or(ended, err, io.ErrUnexpectedEOF), &d.stderr))
	}
	return d.answers.Text()
}

func (d *dialogue) close() { _, _ = d.asks.Close(), d.cmd.Wait() } // what it had to say has been heard
