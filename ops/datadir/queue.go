package datadir

import (
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

const (
	queueFolder = "queue"

	// A waiter renews its ticket at each poll. One that is older than this is of a process that was killed or suspended.
	ticketLifetime = 2 * time.Second
)

// A ticket is a place among those who wait for a data folder: an empty file, named for the time of arrival.
// The queue only sets the order in which they try the lock. So its errors are ignored, and cost no more than that order.
type ticket struct {
	queue, name string
}

// newTicket returns the last place in the queue. Others see it once it is renewed.
func newTicket(dir string) ticket {
	return ticket{filepath.Join(dir, queueFolder), fmt.Sprintf("%020d-%.8s", time.Now().UnixNano(), rand.Text())}
}

// renew also gets back the place of a ticket that has expired.
func (t ticket) renew() {
	path, now := filepath.Join(t.queue, t.name), time.Now()
	if os.Chtimes(path, now, now) != nil {
		_ = os.Mkdir(t.queue, 0o700)
		_ = os.WriteFile(path, nil, 0o600)
	}
}

// drop leaves the queue, and removes its folder if that is then empty.
func (t ticket) drop() {
	_ = os.Remove(filepath.Join(t.queue, t.name))
	_ = os.Remove(t.queue)
}

// ahead counts those who came earlier and still wait. It removes their tickets as they expire.
func (t ticket) ahead() (waiters int) {
	tickets, _ := os.ReadDir(t.queue)
	for _, other := range tickets {
		if other.Name() >= t.name {
			break
		}
		info, err := other.Info()
		switch {
		case err != nil: // it has just left
		case time.Since(info.ModTime()).Abs() > ticketLifetime:
			_ = os.Remove(filepath.Join(t.queue, other.Name()))
		default:
			waiters++
		}
	}
	return waiters
}
