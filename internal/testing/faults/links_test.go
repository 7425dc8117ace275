//go:build linux

package faults_test

import (
	"net"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// A link is a proxy on loopback that can be cut. Like a network, it then closes nothing, and delivers what it held once it is mended.
type link struct {
	address string
	isSlow  atomic.Bool

	mu     sync.Mutex
	mended chan struct{} // closed unless it is cut
	conns  map[net.Conn]bool
}

func newLink(t *testing.T, to string) *link {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	l := &link{address: listener.Addr().String(), mended: make(chan struct{}), conns: map[net.Conn]bool{}}
	close(l.mended)
	t.Cleanup(func() {
		listener.Close()
		l.mend()
		l.reset()
	})
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			go l.carry(near, to)
		}
	}()
	return l
}

func (l *link) carry(near net.Conn, to string) {
	defer near.Close()
	l.wait()
	far, err := net.Dial("tcp", to)
	if err != nil {
		return
	}
	defer far.Close()
	l.mu.Lock()
	l.conns[near] = true
	l.mu.Unlock()
	go l.copy(near, far)
	l.copy(far, near)
	l.mu.Lock()
	delete(l.conns, near)
	l.mu.Unlock()
}

func (l *link) copy(to, from net.Conn) {
	defer to.Close()
	buffer := make([]byte, 64<<10)
	for {
		n, err := from.Read(buffer)
		l.wait()
		if l.isSlow.Load() {
			time.Sleep(10 * time.Millisecond)
		}
		if _, failure := to.Write(buffer[:n]); err != nil || failure != nil {
			return
		}
	}
}

func (l *link) wait() {
	l.mu.Lock()
	mended := l.mended
	l.mu.Unlock()
	<-mended
}

func (l *link) isUsed() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.conns) > 0
}

func (l *link) cut() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.mended = make(chan struct{})
}

func (l *link) mend() {
	l.mu.Lock()
	defer l.mu.Unlock()
	select {
	case <-l.mended:
	default:
		close(l.mended)
	}
}

// reset closes the connections, and so loses what they held.
func (l *link) reset() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for conn := range l.conns {
		conn.Close()
	}
}
