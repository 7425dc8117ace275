package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/pprof"
	"slices"
	"sync"
	"time"
)

// A failure ends a trial, by a panic that [bench.try] recovers.
type failure struct{ error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// expect fails a trial whose answer is wrong, however fast it came.
func expect[T comparable](what string, got, want T) {
	if got != want {
		check(fmt.Errorf("%s is %v, and should be %v", what, got, want))
	}
}

// A scope holds what must be stopped when it ends.
type scope struct{ stops []func() }

func (s *scope) atEnd(stop func()) { s.stops = append(s.stops, stop) }

func (s *scope) end() {
	for _, stop := range slices.Backward(s.stops) {
		stop()
	}
	s.stops = nil
}

func timed(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}

// ours times work, and tags it in profiles.
func ours(work func()) (took time.Duration) {
	pprof.Do(context.Background(), pprof.Labels("side", "ours"), func(context.Context) { took = timed(work) })
	return took
}

// byTurns runs each side in turn, so that a busy spell of the machine falls on
// all alike, and returns the median of each. No side collects another's garbage.
func (b *bench) byTurns(rounds int, sides ...func() time.Duration) []time.Duration {
	times := make([][]time.Duration, len(sides))
	for range rounds {
		for i, side := range sides {
			check(b.ctx.Err())
			runtime.GC()
			times[i] = append(times[i], side())
		}
	}
	medians := make([]time.Duration, len(sides))
	for i := range times {
		slices.Sort(times[i])
		medians[i] = (times[i][(rounds-1)/2] + times[i][rounds/2]) / 2
	}
	return medians
}

// share has so many writers do n writes between them.
func share(writers, n int, write func(i int) error) {
	var group sync.WaitGroup
	errs := make([]error, writers)
	for w := range writers {
		group.Go(func() {
			for i := w; i < n && errs[w] == nil; i += writers {
				errs[w] = write(i)
			}
		})
	}
	group.Wait()
	for _, err := range errs {
		check(err)
	}
}
