package ifcschema

import (
	"strings"
	"testing"
)

func TestEveryClassHasItsSupertypeInItsRelease(t *testing.T) {
	for name, lines := range linesByName() {
		for _, line := range lines {
			for _, r := range []Release{IFC2X3, IFC4, IFC4X3} {
				c, super := r.define(line), strings.Fields(line)[1]
				if c != nil && (r.Find(name).Name != c.Name || super != "-" && !c.Is(super)) {
					t.Errorf("release %d defines %q as %v", r, line, c.Lineage)
				}
			}
		}
	}
}

func TestReleasesDiffer(t *testing.T) {
	for file, want := range map[string]string{
		"IFC2X_FINAL": "IfcBuildingElement", "IFC2X3": "IfcBuildingElement", "IFC4": "IfcBuildingElement", "IFC4X3_ADD2": "IfcBuiltElement",
	} {
		door := Nearest(file).Find("IFCDOOR")
		if door.Lineage[1] != want || door.Position("OverallWidth") != 9 || door.Attributes[9] != (Attribute{"OverallWidth", "overall_width", "LENGTH", false}) {
			t.Errorf("%s: a door is %v with %v", file, door.Lineage, door.Attributes)
		}
		if has := door.Position("PredefinedType") >= 0; has != strings.HasPrefix(file, "IFC4") {
			t.Errorf("%s: whether a door has a predefined type is %v", file, has)
		}
	}
}
