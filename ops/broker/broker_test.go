package broker

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/goleak"

	"github.com/pentimento/pentimento/ops/datadir"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// storeOne returns a folder whose stream "s" has one message.
func storeOne(t testing.TB) string {
	dir := t.TempDir()
	b := must(Embed(dir, Options{Warn: func(w string) { t.Errorf("a clean start warned: %s", w) }}))
	defer b.Close()
	js := must(jetstream.New(b.Conn()))
	must(js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "s"}))
	must(js.Publish(t.Context(), "s", []byte("kept")))
	return dir
}

func TestEmbeddedServerSyncsAndKeeps(t *testing.T) {
	b := must(Embed(storeOne(t), Options{Warn: func(w string) { t.Errorf("a clean restart warned: %s", w) }}))
	defer b.Close()
	if !b.server.JetStreamConfig().SyncAlways || b.server.Addr() != nil {
		t.Errorf("the server has %+v and listens at %v", b.server.JetStreamConfig(), b.server.Addr())
	}
	stream := must(must(jetstream.New(b.Conn())).Stream(t.Context(), "s"))
	if got := must(stream.GetMsg(t.Context(), 1)).Data; string(got) != "kept" {
		t.Errorf("message 1 is %q", got)
	}
}

func TestRecoveryWarningsAreHeard(t *testing.T) {
	dir := storeOne(t)
	if err := os.WriteFile(filepath.Join(dir, "jetstream/$G/streams/s/meta.sum"), []byte("0"), 0o600); err != nil {
		t.Fatal(err)
	}
	var heard string
	_ = must(Embed(dir, Options{Warn: func(w string) { heard += w }})).Close()
	if !strings.Contains(heard, "checksum") {
		t.Errorf("heard %q", heard)
	}
}

func TestFailedStart(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "jetstream"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Embed(dir, Options{}); err == nil || !strings.Contains(err.Error(), dir) {
		t.Errorf("Embed gave %v", err)
	}
}

func TestConnectErrorKeepsSecrets(t *testing.T) {
	if _, err := Connect("nats://ana:secret@127.0.0.1:bad-port"); err == nil || strings.Contains(err.Error(), "secret") {
		t.Errorf("Connect gave %v", err)
	}
}

func BenchmarkStartAndStop(b *testing.B) {
	dir := storeOne(b)
	for b.Loop() {
		_ = must(Embed(dir, Options{})).Close()
	}
}

func BenchmarkWritable(b *testing.B) {
	folder := must(datadir.Lock(b.Context(), b.TempDir(), "bench", 0))
	defer folder.Close()
	broker := must(Embed(folder.Path(), Options{Anchor: folder.Anchor()}))
	defer broker.Close()
	for b.Loop() {
		if err := broker.Writable("s").Err(); err != nil {
			b.Fatal(err)
		}
	}
}
