package ifc4

import (
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/internal/model/roles"
)

func TestSyntax(t *testing.T) {
	for got, want := range map[string]string{
		text(`it's a\b`): `'it''s a\\b'`, text("é\n🏠!"): `'\X2\00E9000A\X0\\X4\0001F3E0\X0\!'`,
		number(3): "3.", number(1e-20): "1.E-20", number(-2.5e30): "-2.5E+30", rounded(-1e-9, 6): "0.", rounded(100, 6): "100.",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAnyTextIsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.StringOf(rapid.OneOf(rapid.Rune(), rapid.RuneFrom([]rune(`'\XS02`))).Filter(func(r rune) bool { return r != 0 })).Draw(t, "text")
		file, err := step.Parse("t", []byte("ISO-10303-21;HEADER;ENDSEC;DATA;#1=A("+text(want)+");ENDSEC;END-ISO-10303-21;"), step.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for in := range file.All() {
			if got := in.Arg(0).Text(); got != want {
				t.Fatalf("got %q, want %q", got, want)
			}
		}
		if id := derivedID(want); !isGlobalID(id) {
			t.Fatalf("%s is no GlobalId", id)
		}
	})
}

func TestEveryClassOfEveryReleaseHasOneInIFC4(t *testing.T) {
	table, err := os.ReadFile("../../model/ifcschema/classes.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		name, _, _ := strings.Cut(line, " ")
		class := concrete(name, "IfcProduct", "IfcGroup", "IfcTypeProduct")
		if c := ifcschema.IFC4.Find(class); class != "" && (!ifcschema.IFC4.Has(class) || !c.Is("IfcProduct") && !c.Is("IfcGroup") && !c.Is("IfcTypeProduct")) {
			t.Errorf("%s becomes %s, which is no product, group or type of IFC4", name, class)
		}
	}
	for _, classes := range []map[string]string{roles.ExportedAs, layered} {
		for name, class := range classes {
			if concrete(class, "IfcObject") != class {
				t.Errorf("%s becomes %s, which can have no instances", name, class)
			}
		}
	}
	for name, want := range map[string]string{"IfcBridge": "IfcBuilding", "IfcRail": "", "IfcPipeSegment": "IfcPipeSegment", "IfcLiquidTerminal": "IfcFlowTerminal"} {
		if got := concrete(name, "IfcProduct"); got != want {
			t.Errorf("%s becomes %q, want %q", name, got, want)
		}
	}
}

// The table of attributes and that of classes were drawn up apart.
func TestRulesAreOfAttributesThatExist(t *testing.T) {
	for key := range rules() {
		if !ifcschema.IFC4.Has(key[0]) || ifcschema.IFC4.Find(key[0]).Position(key[1]) < 0 {
			t.Errorf("IFC4 has no %s.%s", key[0], key[1])
		}
	}
}
