package change_test

import (
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/change"
)

func TestOf(t *testing.T) {
	designed := func(component, name string) events.Slot {
		return events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: component, Name: name}
	}
	wall, room := []string{"IfcWall"}, []string{"kitchen", "room"}
	for _, c := range []struct {
		slot    events.Slot
		lineage []string
		want    change.Kind
	}{
		{events.Slot{Aspect: events.AspectExists}, wall, change.Existence},
		{designed("import", "withdrawn"), wall, change.Existence},
		{events.Slot{Aspect: events.AspectClass, Name: "IfcWall"}, wall, change.Class},
		{events.Slot{Aspect: events.AspectName}, wall, change.Bookkeeping},
		{events.Slot{Aspect: events.AspectName}, room, change.RoomName},
		{designed("ifc", "long_name"), []string{"IfcBuildingStorey"}, change.Bookkeeping},
		{designed("ifc", "long_name"), []string{"IfcSpace"}, change.RoomName},
		{events.Slot{Aspect: events.AspectWhole, Target: "storey"}, wall, change.Bookkeeping},
		{events.Slot{Aspect: events.AspectRelation, Name: "joins", Target: "other"}, wall, change.Link},
		{designed("ifc", "tag"), wall, change.Bookkeeping},
		{designed("type", "tag"), wall, change.Bookkeeping},
		{designed("Pset_WallCommon", "tag"), wall, change.Property},
		{designed("IfcDoorLiningProperties", "name"), wall, change.Bookkeeping},
		{designed("IfcDoorPanelProperties", "left.name"), wall, change.Bookkeeping},
		{designed("IfcDoorPanelProperties", "name (2)"), wall, change.Bookkeeping},
		{designed("IfcDoorLiningProperties", "lining_depth"), wall, change.Property},
		{designed("Manufacturer", "name"), wall, change.Property},
		{designed("type", "name"), wall, change.Type},
		{designed("placement", "origin"), wall, change.Place},
		{designed("shape", "min"), wall, change.Place},
		{designed("shape", "digest"), wall, change.Shape},
		{designed("material", "layers"), wall, change.Material},
		{designed("classification", "Uniclass"), wall, change.Classification},
		{designed("documents", "Certificate"), wall, change.Document},
		{designed("ifc", "unheard_of"), wall, change.Property},
		{events.Slot{Aspect: events.AspectAttribute, Unit: events.Function, Component: "ifc", Name: "tag"}, wall, change.Opinion},
	} {
		if got := change.Of(&c.slot, c.lineage); got != c.want {
			t.Errorf("Of(%v, %v) = %s, want %s", c.slot, c.lineage, got, c.want)
		}
	}
}
