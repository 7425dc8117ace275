package datadir_test

import (
	"os"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/ops/datadir"
)

func TestADamagedAnnouncementNamesNoOtherServer(t *testing.T) {
	dir, server := t.TempDir(), datadir.Server{HTTP: "http://127.0.0.1:7420", NATS: "nats://127.0.0.1:7422", Token: "secret"}
	folder, err := datadir.Lock(t.Context(), dir, "engine serve", 0)
	if err != nil {
		t.Fatal(err)
	}
	defer folder.Close()
	if err := folder.Announce(server); err != nil {
		t.Fatal(err)
	}
	whole, err := os.ReadFile(folder.Path("server.json"))
	if err != nil || datadir.Served(dir) == nil {
		t.Fatalf("the whole one is not believed: %v", err)
	}
	for bit := range 8 * len(whole) {
		flipped := slices.Clone(whole)
		flipped[bit/8] ^= 1 << (bit % 8)
		if err := os.WriteFile(folder.Path("server.json"), flipped, 0o600); err != nil {
			t.Fatal(err)
		}
		if got := datadir.Served(dir); got != nil && *got != server {
			t.Fatalf("%s is believed", flipped)
		}
	}
}
