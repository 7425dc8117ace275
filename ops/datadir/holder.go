package datadir

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// The holder has a file of its own because on Windows nobody else can read a
// locked one. It only informs a message; the lock alone decides.
const holderFile = "lock.json"

// A Holder is the process that has a data folder.
type Holder struct {
	Command string    `json:"command"`
	PID     int       `json:"pid"`
	Since   time.Time `json:"since"`
}

// A BusyError says that another process has the data folder.
type BusyError struct {
	Dir    string
	Holder Holder // zero if it has not said who it is
}

func (e *BusyError) Error() string {
	who := "another process"
	if h := e.Holder; h.PID != 0 {
		who = fmt.Sprintf("%q (pid %d, since %s)", h.Command, h.PID, h.Since.Local().Format(time.DateTime))
	}
	return fmt.Sprintf("the data folder %s is in use by %s; try again when it has finished", e.Dir, who)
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
