//go:build linux

package faults_test

import (
	"bytes"
	"encoding/binary"
	"net/http"
	"os"
	"path/filepath"
	"testing"
)

// Seeded places seldom fall in a record's number, where a high bit would have NATS fill all memory.
func TestAFlippedBitInARecordsNumberIsPutRight(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	dir := smallStore(t)
	succeed(t, "engine", "create", "last", "--data", dir)
	want := succeed(t, "replay", "verify", "--data", dir)
	for _, c := range []struct {
		stream       string
		record, byte int
	}{{"*LOG_p", 1, 4}, {"*LOG_p", 2, 7}, {"*BLOBS_p", 1, 5}} {
		block := must(filepath.Glob(filepath.Join(dir, "jetstream/*/streams", c.stream, "msgs/1.blk")))[0]
		content, offset := must(os.ReadFile(block)), 0
		for range c.record {
			offset += int(binary.LittleEndian.Uint32(content[offset:]) &^ (1 << 31))
		}
		content[offset+4+c.byte] ^= 1
		must(0, os.WriteFile(block, content, 0o600))
		same(t, "the verdict", want, succeed(t, "replay", "verify", "--data", dir))
	}
}

// The server guards a write by a message that it cannot give.
func TestADamagedListOfSessionsIsReplaced(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	dir := t.TempDir()
	e := serve(t, dir)
	tokens := []string{e.newToken(t, "first"), e.newToken(t, "second")}
	signIn := func() {
		for _, token := range tokens {
			status, answer := e.do(token, "POST", "/session", "")
			same(t, answer, http.StatusNoContent, status)
		}
	}
	signIn()
	e.stop(t)
	block := filepath.Join(dir, "jetstream/$G/streams/PENTIMENTO_SESSIONS/msgs/1.blk")
	must(0, os.WriteFile(block, bytes.Replace(must(os.ReadFile(block)), []byte("expires"), []byte("expirez"), 1), 0o600))
	e = serve(t, dir)
	signIn()
}
