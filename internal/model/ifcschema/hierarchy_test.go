package ifcschema

import (
	"slices"
	"strings"
	"testing"
)

func above(class string) (all []string) {
	for class = Supertype(class); class != "" && len(all) < 20; class = Supertype(class) {
		all = append(all, class)
	}
	return all
}

func TestOneHierarchyForAllReleases(t *testing.T) {
	const product = "IfcProduct IfcObject IfcObjectDefinition IfcRoot"
	for class, want := range map[string]string{
		"IfcWallStandardCase":   "IfcWall IfcBuiltElement IfcBuildingElement IfcElement " + product,
		"IfcBeamStandardCase":   "IfcBeam IfcBuiltElement IfcBuildingElement IfcElement " + product, // IFC4 alone
		"IfcKerb":               "IfcBuiltElement IfcBuildingElement IfcElement " + product,         // IFC4X3 alone
		"IfcEquipmentElement":   "IfcElement " + product,                                            // IFC2X3 alone
		"IfcReinforcingBar":     "IfcReinforcingElement IfcElementComponent IfcElement " + product,  // a building element in IFC2X3
		"IfcMechanicalFastener": "IfcElementComponent IfcElement " + product,                        // a fastener in IFC2X3
		"IfcSpace":              "IfcSpatialStructureElement IfcSpatialElement " + product,
		"IfcProject":            "IfcContext IfcObjectDefinition IfcRoot",
		"IfcRoot":               "",
		"IFCWALL":               "",
		"wall":                  "",
	} {
		if got := strings.Join(above(class), " "); got != want {
			t.Errorf("above %s are %q, want %q", class, got, want)
		}
	}
}

func TestEveryProductKeepsTheSupertypesOfItsLatestRelease(t *testing.T) {
	for name := range linesByName() {
		c := IFC4X3.Find(name)
		if !IsClass(c.Name) || slices.Contains(above(c.Name), c.Name) {
			t.Errorf("%s is no class, or is above itself", c.Name)
		}
		for _, supertype := range c.Lineage[1:] {
			if c.Is("IfcProduct") && !slices.Contains(above(c.Name), supertype) {
				t.Errorf("%s is not above %s", supertype, c.Name)
			}
		}
	}
}

func TestOnlyWhatLooksLikeAClassOfIFCGetsAHint(t *testing.T) {
	for name, want := range map[string]string{"IfcElemnt": "IfcElement", "ifcwall": "IfcWall", "IfcRoof": "", "wall": "", "IfcOurOwnKindOfThing": ""} {
		if got := Hint(name); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("Hint(%q) = %q, want %q", name, got, want)
		}
	}
}
