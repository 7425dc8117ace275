package events_test

import (
	"testing"

	"github.com/pentimento/pentimento/events"
)

func TestAlternativeKnowsItsWayDown(t *testing.T) {
	var entity events.Alternative
	timber := entity.Child("floor", "timber")
	oiled := timber.Child("finish", "oiled")
	if parent, decision, name := oiled.Split(); parent != timber || decision != "finish" || name != "oiled" {
		t.Errorf("Split = %q, %q, %q", parent, decision, name)
	}
	if entity.Depth() != 0 || oiled.Depth() != 2 || timber.Parent() != entity || oiled.String() != "timber > oiled" {
		t.Errorf("%q has depth %d, and %q has the parent %q", oiled, oiled.Depth(), timber, timber.Parent())
	}
	if !oiled.Within(timber) || !oiled.Within(oiled) || !oiled.Within(entity) || timber.Within(oiled) {
		t.Error("Within does not follow the way down")
	}
	if entity.Child("floor", "timber-frame").Within(timber) {
		t.Error("a name that only begins like another lies within it")
	}
}
