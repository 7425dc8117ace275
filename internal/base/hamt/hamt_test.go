package hamt

import (
	"maps"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestAgreesWithGoMaps(t *testing.T) {
	spread := hash
	defer func() { hash = spread }()
	for name, h := range map[string]func(string) uint64{
		"spread":    spread,
		"colliding": func(key string) uint64 { return spread(key) & 0x3_0000_0021 },
	} {
		hash = h
		t.Run(name, rapid.MakeCheck(agreesWithGoMaps))
	}
}

func agreesWithGoMaps(t *rapid.T) {
	type version struct {
		got  Map[int]
		want map[string]int
	}
	now, owner := version{want: map[string]int{}}, new(Owner)
	var kept []version
	for range rapid.IntRange(0, 400).Draw(t, "steps") {
		key := strconv.Itoa(rapid.IntRange(0, 150).Draw(t, "key"))
		switch value := rapid.IntRange(-3, 9).Draw(t, "value"); {
		case value > 0:
			now.got, now.want[key] = now.got.Set(owner, key, value), value
		case value < 0:
			now.got = now.got.Delete(owner, key)
			delete(now.want, key)
		default:
			kept, owner = append(kept, version{now.got, maps.Clone(now.want)}), new(Owner)
		}
	}
	for _, v := range append(kept, now) {
		if got := maps.Collect(v.got.All()); !maps.Equal(got, v.want) || v.got.Len() != len(v.want) {
			t.Fatalf("holds %v (Len %d), want %v", got, v.got.Len(), v.want)
		}
		for i := range 151 {
			key := strconv.Itoa(i)
			if got, ok := v.got.Get(key); got != v.want[key] || ok != (got != 0) {
				t.Fatalf("Get(%q) = %d, %v, want %d", key, got, ok, v.want[key])
			}
		}
		patched := maps.Clone(v.want)
		Diff(v.got, now.got, func(key string, before, after int) {
			if before == after || before != patched[key] {
				t.Fatalf("Diff gave %q: %d to %d, but it was %d", key, before, after, patched[key])
			}
			patched[key] = after
		})
		maps.DeleteFunc(patched, func(_ string, value int) bool { return value == 0 })
		if !maps.Equal(patched, now.want) {
			t.Fatalf("patching by Diff gives %v, want %v", patched, now.want)
		}
	}
}
