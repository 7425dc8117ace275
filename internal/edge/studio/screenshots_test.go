package studio_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

var screenshots = flag.Bool("screenshots", false, "make the README's pictures again")

func TestTheViewsInTheReadmeOpen(t *testing.T) {
	e := serve(t)
	e.recordDemo()
	for _, view := range []struct{ name, query, reads string }{
		{"studio", "entity=office.structure.floor-2.girder-2", "its girders deflect half as much"},
		{"decisions", "entity=office.structure&panel=decisions&view=structure", "the client wants open floors"},
		{"compare", "branch=third-storey&against=main", "the client asks what a third storey would take"},
	} {
		p := e.open("/projects/office?" + view.query)
		p.run("sizing", chromedp.EmulateViewport(1366, 820))
		p.see(".panel", view.reads)
		p.see("canvas", "")
		if *screenshots {
			time.Sleep(time.Second) // for the last frame to be drawn
			picture := must(chromedp.Run(p.ctx, chromedp.CaptureScreenshot()))
			if err := os.WriteFile(filepath.Join("..", "..", "..", "docs", "pictures", view.name+".png"), picture, 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
}
