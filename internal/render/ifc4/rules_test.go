package ifc4

import (
	"bufio"
	"io"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

// These are WHERE rules of the IFC4 schema, by its names for them.

func TestStructuralLoadsMeetTheirRules(t *testing.T) {
	w := &writer{file: file{out: bufio.NewWriter(io.Discard), seen: map[[16]byte]int{}}}
	own := func(class string, values bag) instance {
		n := &node{entity: aggregates.State{}.Entity("load")}
		n.become(class)
		return w.own(n, values)
	}
	if in := own("IfcStructuralLoadCase", bag{}); !in.has("PredefinedType", ".LOAD_CASE.") {
		t.Errorf("IsLoadCasePredefinedType: %v", in.args)
	}
	if in := own("IfcStructuralLoadGroup", bag{"action_source": events.Text(userDefined)}); in.lacks("ObjectType") {
		t.Errorf("HasObjectType: %v", in.args)
	}
	for axes, kept := range map[string]bool{"GLOBAL_COORDS": true, "LOCAL_COORDS": false} {
		in := own("IfcStructuralLinearAction", bag{"global_or_local": events.Text(axes), "projected_or_true": events.Text("PROJECTED_LENGTH")})
		if in.lacks("ProjectedOrTrue") == kept {
			t.Errorf("ProjectedIsGlobal: %v", in.args)
		}
	}
}

func TestALayerIsNotOfNegativeThickness(t *testing.T) {
	values := bag{"layer_thickness": events.Number(-2)}
	if in := new(file).fill("IfcMaterialLayer", values); !in.has("LayerThickness", "0.") || len(values) != 1 {
		t.Errorf("NotNegative: %v, leaving %v", in.args, values)
	}
}

func TestASpaceInAZoneHangsFromTheStorey(t *testing.T) {
	tr := &tree{Model: &Model{Design: design.Of(aggregates.State{})}, above: map[*node]*node{}, firstOf: map[string]*node{}}
	tr.project = tr.invent("IfcProject", "", "")
	storey, zone, space := tr.invent("IfcBuildingStorey", "", ""), tr.invent("IfcSpatialZone", "", ""), tr.invent("IfcSpace", "", "")
	zone.wholes, space.wholes = []*node{storey}, []*node{zone}
	if tr.hang(space); space.whole != storey {
		t.Errorf("WR41: a space is part of an %s", space.whole.class.Name)
	}
}
