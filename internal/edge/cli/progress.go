package cli

import (
	"cmp"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/pentimento/pentimento/internal/render/page"
)

const (
	progressDelay = 500 * time.Millisecond // work that is over sooner shows nothing
	progressLines = 2 * time.Second        // between lines, where there is no terminal to draw a bar on
)

// A progress shows how long work is going. It is safe for concurrent use.
type progress struct {
	to       *os.File
	terminal bool

	mu         sync.Mutex
	next       time.Time // before which nothing is drawn
	heard      time.Time
	began      time.Time
	silence    *time.Timer // runs from the first news of some work to its end
	doing      string
	isStopping bool
	bar        *progressbar.ProgressBar
}

func newProgress(to *os.File) *progress {
	return &progress{to: to, terminal: term.IsTerminal(int(to.Fd())), next: time.Now().Add(progressDelay)}
}

// show takes a total of 0 where none is known. A phase that is over is not worth showing.
// From now until [progress.end], long silences show as the time that has passed.
func (p *progress) show(doing string, done, total int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.heard = time.Now(); p.silence == nil {
		p.began, p.silence = p.heard, time.AfterFunc(progressLines, p.pulse)
	}
	switch {
	case p.heard.Before(p.next) || total > 0 && done >= total:
	case p.terminal:
		p.draw(doing, done, total)
	case total > 0:
		p.line("%s: %d%%", page.Plain(doing), 100*done/total)
	default:
		p.line("%s: %d", page.Plain(doing), done)
	}
}

// pulse speaks for work that cannot tell how far it is, such as one long act, or a sync.
func (p *progress) pulse() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.silence == nil {
		return
	}
	p.silence.Reset(progressLines)
	working := fmt.Sprintf("still working after %.0f s", time.Since(p.began).Seconds())
	if p.isStopping {
		working = "stopping; Ctrl-C again leaves without learning whether anything was stored"
	}
	switch {
	case time.Since(p.heard) < progressLines/2:
	case p.terminal:
		p.draw(working, 0, 0)
	default:
		p.line("%s", working)
	}
}

// restart has the next work show nothing if it is soon over, like the first.
func (p *progress) restart() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.next = time.Now().Add(progressDelay)
}

// stopping has silences say that the work was interrupted.
func (p *progress) stopping() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.isStopping = true
}

func (p *progress) line(format string, args ...any) {
	fmt.Fprintf(p.to, format+"\n", args...)
	p.next = time.Now().Add(progressLines)
}

func (p *progress) draw(doing string, done, total int64) {
	if p.bar == nil || p.doing != doing {
		p.clear()
		p.doing, p.bar = doing, progressbar.NewOptions64(cmp.Or(total, -1), progressbar.OptionSetWriter(p.to),
			progressbar.OptionSetDescription(page.Plain(doing)), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetElapsedTime(total > 0), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(done) // a bar that cannot be drawn is no reason to stop
	p.next = time.Now().Add(50 * time.Millisecond)
}

// end takes the bar away, so that something else can be written.
func (p *progress) end() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.silence != nil {
		p.silence.Stop()
		p.silence = nil
	}
	p.clear()
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Finish()
		p.bar = nil
	}
}
