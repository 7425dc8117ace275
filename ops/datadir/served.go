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
	return atomicfile.Write(f.Path(serverFile), append(data, '\n'), false)
}

// Withdraw undoes [Folder.Announce].
func (f *Folder) Withdraw() { _ = os.Remove(f.Path(serverFile)) } // one that stays is told from a live one by the lock

// Served returns the engine that serves a folder, or nil.
func Served(dir string) *Server {
	s := new(announcement)
	if data, err := os.ReadFile(filepath.Join(dir, serverFile)); err != nil || json.Unmarshal(data, s) != nil || s.Check != s.check() {
		return nil
	}
	lock := flock.New(filepath.Join(dir, lockFile))
	defer lock.Close()
	if free, err := lock.TryLock(); free || err != nil {
		return nil // it was left by an engine that was killed
	}
	return &s.Server
}
