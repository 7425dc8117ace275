package datadir

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// The holder has a file of its own because on Windows nobody else can read a
// locked one. It only informs those who wait; the lock alone decides.
const holderFile = "lock.json"

// A Holder is the process that has a data folder.
type Holder struct {
	Command string    `json:"command"`
	PID     int       `json:"pid"`
	Since   time.Time `json:"since"`
}

// String names the process for people.
func (h Holder) String() string {
	if h.PID == 0 {
		return "another process"
	}
	return fmt.Sprintf("%q (pid %d, since %s)", h.Command, h.PID, h.Since.Local().Format(time.DateTime))
}

// A BusyError says that another process has the data folder.
type BusyError struct {
	Dir    string
	Holder Holder // zero if it has not said who it is
	Served bool   // the holder is an engine that commands can go through
}

func (e *BusyError) Error() string {
	if e.Served {
		return fmt.Sprintf("the data folder %s is in use by %s, which serves it; stop that engine first, or name another folder with --data", e.Dir, e.Holder)
	}
	return fmt.Sprintf("the data folder %s is in use by %s; try again when it has finished", e.Dir, e.Holder)
}

func writeHolder(dir, command string) error {
	data, err := json.Marshal(Holder{command, os.Getpid(), time.Now()})
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, holderFile), data, 0o600)
}

func readHolder(dir string) Holder {
	var h Holder
	data, err := os.ReadFile(filepath.Join(dir, holderFile))
	if err != nil || json.Unmarshal(data, &h) != nil {
		return Holder{}
	}
	return h
}

// heldSince returns when the folder last changed hands, or zero between holders. The file has a time even where a full disk leaves it empty.
func heldSince(dir string) time.Time {
	info, err := os.Stat(filepath.Join(dir, holderFile))
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}
