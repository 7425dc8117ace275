package model_test

import (
	"testing"

	"github.com/pentimento/pentimento/internal/model"
)

func TestAkin(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"IfcWall", "IfcWallStandardCase"}:              true,
		{"IfcWallElementedCase", "IfcWallStandardCase"}: true,
		{"IfcBuildingElementProxy", "IfcChimney"}:       true,
		{"IfcBuildingElementProxy", "IfcNovelty"}:       true,
		{"IfcFlowTerminal", "IfcAirTerminal"}:           true,
		{"IfcSanitaryTerminal", "IfcAirTerminal"}:       false,
		{"IfcWall", "IfcDoor"}:                          false,
		{"IfcBuildingElementProxy", "IfcSite"}:          false,
	} {
		if model.Akin(pair[0], pair[1]) != want || model.Akin(pair[1], pair[0]) != want {
			t.Errorf("Akin%v is not %v both ways", pair, want)
		}
	}
}
