package ask_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
)

func TestAValueWithUnitsSaysWhetherItsTextIsCutShort(t *testing.T) {
	hundred := strings.Repeat("é", 100)
	for text, want := range map[string]string{
		"to be continued…": `[{"text":"to be continued…","value":"to be continued…"}]`,
		hundred:            `[{"text":"` + hundred + `","value":"` + hundred + `"}]`,
		hundred + "!":      `[{"clipped":true,"text":"` + strings.Repeat("é", 99) + `…","value":"` + hundred + `!"}]`,
	} {
		got, err := json.Marshal(ask.WithUnits([]events.Value{events.Text(text)}))
		if err != nil || string(got) != want {
			t.Errorf("WithUnits(%q) = %s, %v; want %s", text, got, err, want)
		}
	}
}
