package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/pentimento/pentimento/internal/page"
)

const (
	progressDelay = 500 * time.Millisecond // work that is over sooner shows nothing
	progressLines = 2 * time.Second        // between lines, where there is no terminal to draw a bar on
)

// A progress shows how long work is going. It is safe for concurrent use.
type progress struct {
	to       *os.File
	terminal bool

	mu    sync.Mutex
	next  time.Time
	doing string
	bar   *progressbar.ProgressBar
}

func newProgress(to *os.File) *progress {
	return &progress{to: to, terminal: term.IsTerminal(int(to.Fd())), next: time.Now().Add(progressDelay)}
}

// show takes a total of 0 where none is known.
func (p *progress) show(doing string, done, total int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	switch {
	case now.Before(p.next):
	case p.terminal:
		if p.bar == nil || p.doing != doing {
			p.endLocked()
			if total == 0 {
				total = -1
			}
			p.doing, p.bar = doing, progressbar.NewOptions64(total, progressbar.OptionSetWriter(p.to),
				progressbar.OptionSetDescription(page.Plain(doing)), progressbar.OptionClearOnFinish())
		}
		_ = p.bar.Set64(done) // a bar that cannot be drawn is no reason to stop
		p.next = now.Add(50 * time.Millisecond)
	case total > 0:
		fmt.Fprintf(p.to, "%s: %d%%\n", page.Plain(doing), 100*done/total)
		p.next = now.Add(progressLines)
	default:
		fmt.Fprintf(p.to, "%s: %d\n", page.Plain(doing), done)
		p.next = now.Add(progressLines)
	}
}

// end takes the bar away, so that something else can be written.
func (p *progress) end() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.endLocked()
}

func (p *progress) endLocked() {
	if p.bar != nil {
		_ = p.bar.Finish()
		p.bar = nil
	}
}
