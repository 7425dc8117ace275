package datadir_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/ops/datadir"
)

func TestOneHolderAtATime(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a", "data")
	first, err := datadir.Lock(t.Context(), dir, "engine import", 0)
	if err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(dir); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o700 {
		t.Errorf("the folder is %v, %v", info, err)
	}

	_, err = datadir.Lock(t.Context(), dir, "replay log", 10*time.Millisecond)
	want := fmt.Sprintf(`"engine import" (pid %d, since 2`, os.Getpid())
	if _, busy := errors.AsType[*datadir.BusyError](err); !busy || !strings.Contains(err.Error(), want) {
		t.Errorf("a second Lock gave %v, want %s", err, want)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := datadir.Lock(ctx, dir, "replay log", time.Minute); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled Lock gave %v", err)
	}

	closed := make(chan error)
	time.AfterFunc(10*time.Millisecond, func() { closed <- first.Close() })
	second, err := datadir.Lock(t.Context(), dir, "replay log", time.Minute)
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(<-closed, second.Close(), second.Close()); err != nil {
		t.Error(err)
	}
}

func TestFileInTheWay(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, dir := range []string{file, filepath.Join(file, "data")} {
		if _, err := datadir.Lock(t.Context(), dir, "engine", 0); err == nil || !strings.Contains(err.Error(), "a file is in the way") {
			t.Errorf("Lock(%s) gave %v", dir, err)
		}
	}
}

func TestReadOnlyFolder(t *testing.T) {
	if os.Geteuid() <= 0 {
		t.Skip("permissions do not bind this user")
	}
	dir := filepath.Join(t.TempDir(), "data")
	if err := os.Mkdir(dir, 0o500); err != nil {
		t.Fatal(err)
	}
	if _, err := datadir.Lock(t.Context(), dir, "engine", 0); err == nil || !strings.Contains(err.Error(), "is read-only") {
		t.Errorf("Lock gave %v", err)
	}
}
