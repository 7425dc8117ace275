package words

import "testing"

func TestANameLosesWhatOnlyAToolReads(t *testing.T) {
	for _, c := range []struct{ class, name, want string }{
		{"IfcDoor", "D-104", "D-104"},
		{"IfcWall", "Basic Wall:Interior - Furring (152 mm Stud):193247", "Wall Interior - Furring (152 mm Stud)"},
		{"IfcBeam", "M_W-Wide Flange:W410X60:W410X60:208949", "M_W-Wide Flange W410X60"},
		{"IfcMember", "Stair:Residential:151086:1", "Stair Residential"},
		{"IfcWall", "Curtain Wall:Metal Studs:1249782:Metal Studs:1249782 : Curtain Wall:Metal Studs:1249782:156475", "Curtain Wall Metal Studs"},
		{"IfcRamp", "Slope 1:12", "Slope 1:12"},
		{"IfcElectricAppliance", "ElectricAppliance", ""},
		{"IfcWallStandardCase", "Wall", ""},
		{"IfcDoor", "default_name", ""},
		{"IfcGrid", ".", ""},
		{"IfcSlab", "3qtyLNYCnFFvvbn3Q3yRiP", ""},
		{"IfcSlab", "ID4b8cba7f-0001-2b3c-3132-363735313531", ""},
		{"IfcColumn", " 柱 ", "柱"},
	} {
		if got := meaningful(c.name, c.class); got != c.want {
			t.Errorf("%s %q gives %q, want %q", c.class, c.name, got, c.want)
		}
	}
}

func TestANounIsSaidOnce(t *testing.T) {
	for _, c := range []struct{ class, name, want string }{
		{"IfcDoor", "D-104", "Door D-104"},
		{"IfcDoor", "Main Door", "Main Door"},
		{"IfcWallStandardCase", "Wall Short 1", "Wall Short 1"},
		{"IfcWall", "house - outer wall", "Wall house - outer wall"},
		{"IfcFooting", "Wall Foundation Bearing Footing wide", "Footing Wall Foundation Bearing Footing wide"},
		{"IfcDuctSegment", "S1", "Duct segment S1"},
		{"IfcBuildingElementProxy", "origin", "Element origin"},
		{"floor-slab", "bay", "Floor slab bay"},
		{"", "bay", "bay"},
	} {
		if got := withNoun(Noun(c.class), c.name); got != c.want {
			t.Errorf("%s %q gives %q, want %q", c.class, c.name, got, c.want)
		}
	}
}
