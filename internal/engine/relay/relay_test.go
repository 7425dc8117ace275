package relay

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// A log has an item of one size for each even act, and counts the acts that it works out.
type log struct {
	itemBytes int
	repeats   int // of each item
	failAt    uint64
	worked    atomic.Int64
}

var errDamaged = errors.New("damaged")

func (l *log) item(seq uint64) []byte {
	if seq%2 == 1 {
		return nil
	}
	return fmt.Appendf(nil, "%d%s\n", seq, strings.Repeat(" ", l.itemBytes))
}

func (l *log) produce(_ context.Context, after, last uint64, add func(uint64, ...[]byte) error) error {
	for seq := after + 1; seq <= last; seq++ {
		if seq == l.failAt {
			return errDamaged
		}
		l.worked.Add(1)
		var items [][]byte
		if item := l.item(seq); item != nil {
			items = slices.Repeat([][]byte{item}, max(1, l.repeats))
		}
		if err := add(seq, items...); err != nil {
			return err
		}
	}
	return nil
}

func (l *log) want(after, last uint64) (all []byte) {
	for seq := after + 1; seq <= last; seq++ {
		all = append(all, l.item(seq)...)
	}
	return all
}

func TestListenersShareTheWork(t *testing.T) {
	const last = 10_000
	var r Relay
	l := &log{itemBytes: 200}
	first := r.Listen("k", 0, l.produce)
	defer first.Close()
	if _, err := first.Send(t.Context(), io.Discard, 2, math.MaxInt); err != nil {
		t.Fatal(err)
	}
	var all sync.WaitGroup
	for i := range uint64(50) {
		all.Go(func() {
			listener := r.Listen("k", i%3, nil)
			defer listener.Close()
			var got bytes.Buffer
			if _, err := listener.Send(t.Context(), &got, last, math.MaxInt); err != nil || !bytes.Equal(got.Bytes(), l.want(i%3, last)) {
				t.Errorf("listener %d got %d bytes, and %v", i, got.Len(), err)
			}
		})
	}
	all.Wait()
	if worked := l.worked.Load(); worked != last {
		t.Errorf("%d acts were worked out, want %d", worked, last)
	}
}

func TestSendStopsAndGoesOn(t *testing.T) {
	var r Relay
	listener := r.Listen("k", 3, (&log{failAt: 11}).produce)
	for _, c := range []struct {
		last uint64
		most int
		want string
		err  error
	}{{3, 9, "", nil}, {9, 2, "4\n6\n", nil}, {9, 9, "8\n", nil}, {20, 9, "10\n", errDamaged}} {
		var got strings.Builder
		sent, err := listener.Send(t.Context(), &got, c.last, c.most)
		if got.String() != c.want || sent != strings.Count(c.want, "\n") || !errors.Is(err, c.err) {
			t.Errorf("Send up to %d, at most %d: %q, %d, %v; want %q, %v", c.last, c.most, &got, sent, err, c.want, c.err)
		}
	}
	listener.Close()
	if r.bytes+len(r.batches)+len(r.streams) != 0 {
		t.Errorf("%d bytes in %d batches of %d streams outlast their listeners", r.bytes, len(r.batches), len(r.streams))
	}
}

func TestSendStopsOnlyAtTheEndOfAnAct(t *testing.T) {
	var r Relay
	listener := r.Listen("k", 0, (&log{repeats: 3}).produce)
	defer listener.Close()
	for _, c := range []struct {
		most int
		want string
	}{{1, "222"}, {3, "444"}, {4, "666888"}} {
		var got strings.Builder
		sent, err := listener.Send(t.Context(), &got, 20, c.most)
		if items := strings.ReplaceAll(got.String(), "\n", ""); items != c.want || sent != len(c.want) || err != nil {
			t.Errorf("Send of at most %d: %q, %d, %v; want %q", c.most, items, sent, err, c.want)
		}
	}
}

// A slowWriter takes a while over each write.
type slowWriter struct {
	pause time.Duration
	bytes int
}

func (w *slowWriter) Write(data []byte) (int, error) {
	time.Sleep(w.pause)
	w.bytes += len(data)
	return len(data), nil
}

// Each listener is in the middle of another item, and those come to more than is kept.
func TestOnlyAListenerThatHasStoppedIsClosed(t *testing.T) {
	for pause, wantClosed := range map[time.Duration]int64{grace / 2: 0, time.Minute: 3} {
		synctest.Test(t, func(t *testing.T) {
			var r Relay
			l := &log{itemBytes: maxBytes/4 - 100}
			var closed atomic.Int64
			var all sync.WaitGroup
			for i := range uint64(7) {
				listener := r.Listen("k", 2*i, l.produce)
				all.Go(func() {
					defer listener.Close()
					w := &slowWriter{pause: pause}
					switch _, err := listener.Send(t.Context(), w, 2*i+2, 1); {
					case errors.Is(err, errTooSlow):
						closed.Add(1)
					case err != nil || w.bytes != len(l.item(2*i+2)):
						t.Errorf("%d bytes, and %v", w.bytes, err)
					}
				})
			}
			time.Sleep(2 * grace)
			r.mu.Lock()
			kept := r.bytes
			r.mu.Unlock()
			all.Wait()
			if closed.Load() != wantClosed || wantClosed > 0 && kept > maxBytes {
				t.Errorf("pausing for %v: %d were closed, want %d; %d bytes were kept", pause, closed.Load(), wantClosed, kept)
			}
		})
	}
}
