package studio_test

import (
	"net/url"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/testing/blocks"
)

func TestAnInboxShowsAnImpactUntilItIsMended(t *testing.T) {
	e := serve(t)
	issue := func(discipline, why string, model ...blocks.Block) {
		e.call("POST", "/projects/hall/imports?file=m.ifc&discipline="+discipline+"&why="+url.QueryEscape(why), blocks.IFC(model...))
	}
	beam := blocks.Block{Class: "Beam", Name: "<b>B-1</b>", Min: geometry.Vec{0, 5, 3}, Max: geometry.Vec{10, 5.3, 3.4}}
	duct := blocks.Block{Class: "DuctSegment", Name: "S-1", Min: geometry.Vec{4, 0, 2.6}, Max: geometry.Vec{4.4, 10, 2.9}}
	issue("structure", "first", beam)
	issue("services", "first", duct)
	inbox := e.open("/projects/hall?stage=plan&view=services&panel=inbox")
	inbox.see(".panel", "No impact was found")

	issue("structure", "a deeper floor", beam.Moved(0, 0, -0.2))
	inbox.see(".impacts", "<b>B-1</b>, which was moved 0.20 m down, now runs into it")
	inbox.see(".card", "a deeper floor")

	issue("services", "beneath the beam", duct.Moved(0, 0, -0.2))
	inbox.see(".panel", "No impact was found")
}
