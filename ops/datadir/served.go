package datadir

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/pentimento/pentimento/internal/base/atomicfile"
)

const serverFile = "server.json"

// A Server says how to reach the engine that serves a data folder.
type Server struct {
	HTTP  string `json:"http"`
	NATS  string `json:"nats"`
	Token string `json:"token"` // an owner's, good until the engine stops

	// Certificate is the hexadecimal SHA-256 of the engine's own, if it uses TLS.
	Certificate string `json:"certificate,omitempty"`
}

// An announcement carries a checksum, since a damaged address would have commands send the token elsewhere.
type announcement struct {
	Server
	Check uint32 `json:"check"`
}

func (s Server) check() uint32 {
	return crc32.ChecksumIEEE(fmt.Appendln(nil, s.HTTP, s.NATS, s.Token, s.Certificate))
}

// Announce says, to the folder's owner alone, that it is being served.
func (f *Folder) Announce(s Server) error {
	data, err := json.Marshal(announcement{s, s.check()})
	if err != nil {
		return err
	}
	if !leadsTo(f.dir, f.opened) {
		return fmt.Errorf("the data folder %s has been moved, replaced or deleted while the engine started", f.dir)
	}
	return atomicfile.Write(f.Path(serverFile), append(data, '\n'), false)
}

// Withdraw undoes [Folder.Announce].
func (f *Folder) Withdraw() { f.remove(serverFile) } // one that stays is told from a live one by the lock

// Served returns the engine that serves a folder, or nil.
func Served(dir string) *Server {
	path := filepath.Join(dir, serverFile)
	if _, err := os.Stat(path); err != nil {
		return nil
	}
	// A shared lock, so that two who look at once do not take each other for an engine.
	lock := flock.New(filepath.Join(dir, lockFile))
	defer lock.Close()
	free, err := lock.TryRLock()
	if err != nil {
		return nil
	}
	if free {
		_ = os.Remove(path) // an engine that was killed left it, and it would be believed as soon as anyone has the lock
		return nil
	}
	s := new(announcement)
	if data, err := os.ReadFile(path); err != nil || json.Unmarshal(data, s) != nil || s.Check != s.check() {
		return nil
	}
	return &s.Server
}
