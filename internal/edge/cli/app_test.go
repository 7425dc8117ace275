package cli

import (
	"fmt"
	"io"
	"io/fs"
	"net"
	"syscall"
	"testing"
)

func TestOnlyABrokenPipeOfTheOutputIsNoFailure(t *testing.T) {
	for err, want := range map[error]bool{
		&fs.PathError{Op: "write", Path: "/dev/stdout", Err: syscall.EPIPE}:  true,
		&fs.PathError{Op: "write", Path: "/dev/stdout", Err: syscall.ENOSPC}: false,
		&net.OpError{Op: "write", Net: "tcp", Err: syscall.EPIPE}:            false,
		io.EOF: false,
	} {
		if got := readerHasLeft(fmt.Errorf("wrapped: %w", err)); got != want {
			t.Errorf("readerHasLeft(%v) = %v, want %v", err, got, want)
		}
	}
}
