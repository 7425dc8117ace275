package acts

import "testing"

func TestOnlyLikelySlipsAreTakenForUnits(t *testing.T) {
	for text, want := range map[string]string{
		"4 kPaa": "kPa", "4kaP": "kPa", "300mmm": "mm", "200 mmm": "mm", "2.5 kNN/m2": "kN/m2", "9 meteres": "m",
		"3 bedrooms": "", "2 bars": "", "4 bays": "", "2 storeys": "", "12 Main": "", "90 REI": "", "1 of 3": "", "2 doors": "", "100x200": "", "12abc": "",
	} {
		if got := misspeltUnit(text); got != want {
			t.Errorf("misspeltUnit(%q) = %q, want %q", text, got, want)
		}
	}
}
