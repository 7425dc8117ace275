package leader

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

func TestWhichAnswersAreALeaders(t *testing.T) {
	type peers = []*jetstream.PeerInfo
	heard := func(name string, ago time.Duration) *jetstream.PeerInfo {
		return &jetstream.PeerInfo{Name: name, Active: ago}
	}
	for name, c := range map[string]struct {
		leader string
		others peers
		want   bool
	}{
		"in touch with all":         {"a", peers{heard("b", time.Second), heard("c", time.Second)}, true},
		"in touch with most":        {"a", peers{heard("b", time.Second), heard("c", time.Hour)}, true},
		"cut off for 4 seconds":     {"a", peers{heard("b", 4*time.Second), heard("c", time.Hour)}, false},
		"has never heard from them": {"a", peers{heard("b", 0), heard("c", 0)}, false},
		"two of five":               {"a", peers{heard("b", time.Second), heard("c", 0), heard("d", 0), heard("e", 0)}, false},
		"two of four":               {"a", peers{heard("b", time.Second), heard("c", 0), heard("d", 0)}, false},
		"a follower":                {"b", peers{heard("b", time.Second), heard("c", time.Second)}, false},
		"in an election":            {"", peers{heard("a", time.Second), heard("b", time.Second), heard("c", time.Second)}, false},
	} {
		if got := isFromLeader(&jetstream.StreamInfo{Cluster: &jetstream.ClusterInfo{Leader: c.leader, Replicas: c.others}}); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestPagesOfAChangingListMissNothingThatStays(t *testing.T) {
	const pageSize = 8
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		var list, stayed []string
		for i := range random.IntN(60) {
			list = append(list, fmt.Sprintf("%03d", 10*i))
		}
		stayed = slices.Clone(list)
		changes := 6
		names, err := allPages(func(offset int) (page, error) {
			offset = min(offset, len(list))
			p := page{slices.Clone(list[offset:min(offset+pageSize, len(list))]), len(list)}
			if changes--; changes < 0 {
				return p, nil
			}
			for range min(random.IntN(2*pageSize), len(list)) {
				gone := list[random.IntN(len(list))]
				list = slices.DeleteFunc(list, func(name string) bool { return name == gone })
				stayed = slices.DeleteFunc(stayed, func(name string) bool { return name == gone })
			}
			for range random.IntN(2 * pageSize) {
				list = append(list, fmt.Sprintf("%03d", random.IntN(600)))
			}
			slices.Sort(list)
			list = slices.Compact(list)
			return p, nil
		})
		isMissing := slices.ContainsFunc(stayed, func(name string) bool { return !slices.Contains(names, name) })
		if err != nil || isMissing || !slices.IsSorted(names) || len(slices.Compact(slices.Clone(names))) != len(names) {
			t.Fatalf("seed %d: got %v, %v; these stayed: %v", seed, names, err, stayed)
		}
	}
}
