package datadir_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/pentimento/pentimento/ops/datadir"
)

func mustLock(t *testing.T, dir string) *datadir.Folder {
	t.Helper()
	folder, err := datadir.Lock(t.Context(), dir, "engine import", time.Minute)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = folder.Close() })
	return folder
}

func awaitWaiters(t *testing.T, dir string, want int) {
	t.Helper()
	for deadline := time.Now().Add(10 * time.Second); ; time.Sleep(time.Millisecond) {
		tickets, _ := os.ReadDir(filepath.Join(dir, "queue"))
		if len(tickets) == want {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("%d are waiting, want %d", len(tickets), want)
		}
	}
}

func TestNobodyGivesUpWhileTheFolderChangesHands(t *testing.T) {
	t.Parallel()
	const wait, hold = time.Second, 70 * time.Millisecond
	dir := t.TempDir()
	var commands sync.WaitGroup
	for range 20 { // together they hold it for longer than one waits
		commands.Go(func() {
			folder, err := datadir.Lock(t.Context(), dir, "engine note", wait)
			if err != nil {
				t.Error(err)
				return
			}
			defer folder.Close()
			time.Sleep(hold)
		})
	}
	commands.Wait()
}

func TestTheFolderGoesToWhoeverCameFirst(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	first := mustLock(t, dir)
	var commands sync.WaitGroup
	order := make(chan int, 6)
	take := func(i int) {
		folder, err := datadir.Lock(t.Context(), dir, "engine note", time.Minute)
		if err != nil {
			t.Error(err)
			return
		}
		defer folder.Close()
		order <- i
	}
	for i := range 5 {
		commands.Go(func() { take(i) })
		awaitWaiters(t, dir, i+1)
	}
	_ = first.Close()
	take(5) // it finds the folder free
	commands.Wait()
	close(order)
	var got []int
	for i := range order {
		got = append(got, i)
	}
	if want := []int{0, 1, 2, 3, 4, 5}; !slices.Equal(got, want) {
		t.Errorf("the order was %v, want %v", got, want)
	}
	awaitWaiters(t, dir, 0)
}

func TestAWaiterThatWasKilledHoldsUpNobody(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	ticket := filepath.Join(dir, "queue", "0")
	if err := errors.Join(os.Mkdir(filepath.Dir(ticket), 0o700), os.WriteFile(ticket, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	mustLock(t, dir)
	awaitWaiters(t, dir, 0)
}

func TestAWaiterThatIsInterruptedLeavesTheQueue(t *testing.T) {
	dir := t.TempDir()
	mustLock(t, dir)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ended := make(chan error, 1)
	go func() {
		_, err := datadir.Lock(ctx, dir, "replay log", time.Minute)
		ended <- err
	}()
	awaitWaiters(t, dir, 1)
	cancel()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("Lock gave %v", err)
	}
	awaitWaiters(t, dir, 0)
}
