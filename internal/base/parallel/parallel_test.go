package parallel_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/parallel"
)

func TestEachJobRunsOnce(t *testing.T) {
	for _, n := range []int{0, 1, 1000} {
		var sum atomic.Int64
		parallel.Start(n, func(i int) { sum.Add(int64(i + 1)) })()
		if want := n * (n + 1) / 2; sum.Load() != int64(want) {
			t.Errorf("the numbers of %d jobs add up to %d, want %d", n, sum.Load(), want)
		}
	}
}

func faultyJob(i int) {
	if i == 7 {
		panic("job 7")
	}
}

func TestAPanicGoesOnInTheWaiterWithItsOwnStack(t *testing.T) {
	var logged string
	err := func() (err error) {
		defer fault.Contain(&err, func(text string) { logged = text })
		parallel.Go(func() { parallel.Start(100, faultyJob)() })()
		return nil
	}()
	if err == nil || !strings.HasSuffix(err.Error(), ": job 7") || !strings.Contains(logged, "faultyJob") {
		t.Errorf("got the error %v and the log %q", err, logged)
	}
}
