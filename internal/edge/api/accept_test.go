package api

import (
	"slices"
	"testing"
)

func FuzzAccept(f *testing.F) {
	for _, header := range []string{"", "text/plain", `text/*;q=0.5;a="b,\"c", */*;q=0`, "text/event-stream;q=NaN, application/json;q=1e9", `,;"`} {
		f.Add(header)
	}
	const own = "application/jsonl"
	f.Fuzz(func(t *testing.T, header string) {
		list := parseAccept(header)
		for _, r := range list {
			if isValid := r.weight >= 0 && r.weight <= 1; !isValid {
				t.Errorf("%s has the weight %v", r.name, r.weight)
			}
		}
		for live, offers := range map[bool][]string{false: {own, textType}, true: {own, textType, eventsType}} {
			chosen := list.choose(own, live)
			isBetter := func(offer string) bool { return list.rank(offer) > list.rank(chosen) }
			if !slices.Contains(offers, chosen) || slices.ContainsFunc(offers, isBetter) {
				t.Errorf("%v chooses %s from %v", list, chosen, offers)
			}
		}
		if chosen := parseAccept("text/plain;q=0, application/jsonl, "+header).choose(own, false); chosen != own {
			t.Errorf("what follows a refusal of text makes it choose %s", chosen)
		}
	})
}
