package events_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/vmihailenco/msgpack/v5"

	"github.com/pentimento/pentimento/events"
)

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func filled(b byte) events.Digest { return events.Digest(bytes.Repeat([]byte{b}, 32)) }

func differences(want, got *events.Act) string {
	sameTime := func(a, b time.Time) bool { return a.Format(time.RFC3339Nano) == b.Format(time.RFC3339Nano) }
	return cmp.Diff(want, got, cmp.Comparer(events.Value.Identical), cmp.Comparer(sameTime), cmpopts.EquateEmpty())
}

var pinnedAct = &events.Act{
	Seq: 300, Prev: filled(0x11), ID: "x", Intent: filled(0x22),
	Kind: "refine", Branch: "main", Author: "ana", Discipline: "mep",
	Date: time.Unix(1, 0).In(time.FixedZone("", 3600)), Why: "ok", Recorded: time.Unix(2, 0).UTC(), RecordedBy: "bo",
	Entities: []string{"bay"},
	Facts: []events.Fact{{
		Entity: "bay", Source: "s", Op: events.Revise, Value: metres(1.5, "mm"), Origin: 9,
		Slot: events.Slot{
			Aspect: events.AspectAttribute, Unit: events.Evaluation, Condition: "c", Component: "p", Name: "d", Target: "t",
			Alternative: events.Alternative("").Child("f", "a"),
		},
	}},
}

// pinnedHex is worked out from the msgpack specification. Logs hold these bytes, so they must never change.
var pinnedHex = strings.Join([]string{
	"dc0010 01 cd012c",                                 // 16 fields, version 1, act 300
	"c420" + strings.Repeat("11", 32),                  // prev
	"a178 c420" + strings.Repeat("22", 32),             // id, intent
	"a6726566696e65 a46d61696e a3616e61 a36d6570",      // kind, branch, author, discipline
	"ce000f4240 cd0e10 a26f6b",                         // date, zone, why
	"ce001e8480 a2626f",                                // recorded, by
	"91 a3626179",                                      // entities
	"91 96 01",                                         // one fact, about the first entity
	"97 07 03 a163 a170 a164 a174 a3661f61",            // its slot
	"a173 02",                                          // source, op
	"94 01 cb3ff8000000000000 c406010000000000 a26d6d", // value
	"09", // origin
}, " ")

func TestPinnedAct(t *testing.T) {
	stored := unhex(t, pinnedHex)
	if got := pinnedAct.Encode(); !bytes.Equal(got, stored) {
		t.Errorf("Encode:\n got %x\nwant %x", got, stored)
	}
	if seq, prev, err := events.Peek(stored); seq != 300 || prev != filled(0x11) || err != nil {
		t.Errorf("Peek = %d, %s, %v", seq, prev, err)
	}
	var plain []any
	if err := msgpack.Unmarshal(stored, &plain); err != nil || len(plain) != 16 || plain[5] != "refine" {
		t.Errorf("the plain library reads %v, with error %v", plain, err)
	}
	got, err := new(events.Decoder).Decode(stored)
	if err != nil {
		t.Fatal(err)
	}
	clear(stored) // the act must not lean on its input
	if d := differences(pinnedAct, got); d != "" {
		t.Error(d)
	}
}

// everything returns an act with each aspect, op and kind of value, about some number of entities.
func everything(entities int) *events.Act {
	act := &events.Act{Seq: 1, Date: time.Date(1750, 3, 1, 9, 30, 0, 1000, time.FixedZone("", -12600))}
	for i := range entities {
		act.Entities = append(act.Entities, fmt.Sprint("é", i))
	}
	about := append([]string{""}, act.Entities...)
	for aspect := events.AspectExists; aspect <= events.AspectTag; aspect++ {
		for _, stored := range storedValues {
			n := len(act.Facts)
			act.Facts = append(act.Facts, events.Fact{
				Entity: about[n%len(about)], Op: events.Op(n % 3), Value: stored.value, Origin: uint64(n),
				Slot: events.Slot{Aspect: aspect, Unit: events.Unit(n % 4), Name: strings.Repeat("n", n%60)},
			})
		}
	}
	return act
}

func TestEveryKindOfFactComesBack(t *testing.T) {
	var decoder events.Decoder
	for _, act := range []*events.Act{{}, everything(0), everything(3), everything(2000)} {
		got, err := decoder.Decode(act.Encode())
		if err != nil {
			t.Fatal(err)
		}
		if d := differences(act, got); d != "" {
			t.Error(d)
		}
	}
}

func TestDateInAnImpossibleZoneIsStoredInUTC(t *testing.T) {
	act := &events.Act{Date: time.Unix(60, 0).In(time.FixedZone("", 24*3600))}
	got, err := new(events.Decoder).Decode(act.Encode())
	if err != nil || got.Date.Format(time.RFC3339) != "1970-01-01T00:01:00Z" {
		t.Errorf("read %v, with error %v", got, err)
	}
}

func TestNewerVersionIsRefusedByName(t *testing.T) {
	for _, text := range []string{strings.Replace(pinnedHex, "dc0010 01", "dc0010 03", 1), "92 03 80"} {
		_, decodeErr := new(events.Decoder).Decode(unhex(t, text))
		_, _, peekErr := events.Peek(unhex(t, text))
		for _, err := range []error{decodeErr, peekErr} {
			if newer, ok := errors.AsType[*events.VersionError](err); !ok || newer.Version != 3 || !strings.Contains(err.Error(), "version 3") {
				t.Errorf("got %v, want an error that names version 3", err)
			}
		}
	}
}

func TestMalformedActsAreRefused(t *testing.T) {
	for name, edit := range map[string][2]string{
		"version 0":          {"dc0010 01", "dc0010 00"},
		"a negative number":  {"cd012c", "ff"},
		"a short hash":       {"c42011", "c41f"},
		"an intent, no id":   {"a178 c420", "a0 c420"},
		"a zone of 24 hours": {"cd0e10", "ce00015180"},
		"an unlisted entity": {"91 96 01", "91 96 02"},
		"aspect 0":           {"97 07", "97 00"},
		"aspect 200":         {"97 07", "97 ccc8"},
		"unit 4":             {"97 07 03", "97 07 04"},
		"op 3":               {"a173 02", "a173 03"},
		"facts that are not": {"91 96 01", "ddffffffff 96 01"},
	} {
		if _, err := new(events.Decoder).Decode(unhex(t, strings.Replace(pinnedHex, edit[0], edit[1], 1))); err == nil {
			t.Errorf("an act with %s was read", name)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(unhex(f, pinnedHex))
	for _, stored := range storedValues {
		f.Add((&events.Act{Facts: []events.Fact{{Slot: events.Slot{Aspect: events.AspectName}, Value: stored.value}}}).Encode())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var decoder events.Decoder
		act, err := decoder.Decode(data)
		if err != nil {
			return
		}
		again, err := decoder.Decode(act.Encode())
		if err != nil {
			t.Fatalf("an act that was read cannot be read once written: %v", err)
		}
		if d := differences(act, again); d != "" {
			t.Fatal(d)
		}
	})
}
