package roles

import (
	"strings"
	"testing"
)

func TestTheNearestClassGivesTheRole(t *testing.T) {
	for lineage, want := range map[string]Role{
		"":                            Other,
		"IfcChimney":                  Other,
		"IfcWallStandardCase IfcWall": Wall,
		"balcony-door window":         Door,
		"kitchen room space":          Space,
	} {
		if got := Of(strings.Fields(lineage)); got != want {
			t.Errorf("Of(%q) = %s, want %s", lineage, got, want)
		}
	}
}

// The table is a map, so a class with two roles would get either by chance.
func TestNoClassHasTwoRoles(t *testing.T) {
	for role, classes := range classesOf {
		for _, class := range classes {
			if byClass[class] != role {
				t.Errorf("%s is both %s and %s", class, role, byClass[class])
			}
		}
	}
}
