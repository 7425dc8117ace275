package studio_test

import "testing"

func TestTheSearchSaysWhyARoomWasFound(t *testing.T) {
	e := serve(t)
	e.importModel("duplex", "duplex-architecture.ifc", "first")
	p := e.open("/projects/duplex")
	p.see("[role=treeitem]", "")
	p.fill("[type=search]", "KITCHEN\r")
	p.see(".tree", "2 matches")
	p.see("[role=treeitem]", "A103")
	p.see("[role=treeitem] .matched", "long name: Kitchen")
}
