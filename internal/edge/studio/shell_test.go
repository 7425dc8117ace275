package studio_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const smallHistory = `
- {act: create, entity: hall, name: "<img src=x onerror=alert(1)>", why: "<script>alert(2)</script>"}
- {act: create, entity: roof, in: hall, why: keeps the rain off}
- {act: branch, name: annex}
- {act: create, entity: porch, in: hall, branch: annex, why: somewhere to wait}
- {act: create, entity: door, in: hall, why: a way in}
`

func TestTheAddressHoldsTheViewAndBackWorks(t *testing.T) {
	e := serve(t)
	e.apply("hall", smallHistory)
	p := e.open("/projects/hall")
	p.see(".caption", "a way in")
	if got := p.eval(`location.search + document.cookie`); got != `""` {
		t.Errorf("the address and the cookies that scripts can read are %s", got)
	}
	p.see("[role=treeitem]", "<img src=x")
	p.see(".acts", "<script>alert(2)")

	p.eval(`document.querySelector("[role=slider]").focus(), true`)
	p.press(kb.Home)
	p.until(`location.search == "?at=1" && document.querySelectorAll("[role=treeitem]").length == 1`)
	p.press(kb.ArrowRight)
	p.see(".caption", "keeps the rain off")
	p.click(`[data-seq="4"]`, "")
	p.see("[role=treeitem]", "porch")
	p.eval(`history.back(), true`)
	p.until(`location.search == "?at=2" && !document.querySelector(".tree").textContent.includes("porch")`)

	p.click("button", "Play")
	p.until(`location.search == ""`)
	e.apply("hall", `{act: create, entity: ramp, in: hall, why: for wheelchairs}`)
	p.see(".caption", "for wheelchairs")
	p.fill("[type=search]", "ram\r")
	p.see(".tree", "1 match")
	p.fill("[type=search]", "HÁLL\r")
	p.see("[role=treeitem] .matched", "id: hall")
	p.fill("[type=search]", "len(entities) * 10\r")
	p.see(".tree", "= 40")
}

func TestReadersSeeNoControlThatTheyCannotUse(t *testing.T) {
	e := serve(t)
	e.recordDemo()
	const controls = `[...document.querySelectorAll("button, .tabs a")].map((b) => b.textContent).join()`
	writing := []string{"Import", "Branch", "Tag", "Draw", "Commit", "Reject", "Backtrack"}
	for role, may := range map[string]bool{"writer": true, "reader": false} {
		p := e.openAs(e.token("name="+role+"&role="+role), "/projects/office?entity=office.structure&panel=decisions")
		p.see(".panel", "timber-frame")
		offered := p.eval(controls)
		for _, control := range writing {
			if strings.Contains(offered, control) != may {
				t.Errorf("a %s is offered %s; looking for %s", role, offered, control)
			}
		}
		p.run("leaving before the next token ends this session", chromedp.Navigate("about:blank"))
	}
}

func TestAFileThatIsDroppedIsImportedAndTypedWorkOutlastsASession(t *testing.T) {
	e := serve(t)
	p := e.open("/projects/new")
	p.see(".stage", "no acts yet")
	drop := func(names string) {
		p.eval(`{ const dataTransfer = new DataTransfer();
			const model = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCWALL('0123456789012345678901',$,'Party wall',$,$,$,$,$,$);ENDSEC;END-ISO-10303-21;";
			"` + names + `".split(" ").forEach((name) => dataTransfer.items.add(new File([model], name)));
			dispatchEvent(new DragEvent("drop", { dataTransfer })) }`)
	}
	drop("hut.ifc")
	p.fill("dialog [name=why]", "first survey\r")
	p.see(".caption", "first survey")
	p.see("[role=treeitem]", "Party wall")
	drop("copy.ifc final.ifc")
	p.fill("dialog [name=revision]", "P02\r")
	p.see(".toasts", "final.ifc as act 3, in the source hut")
	p.see(".caption", "(hut)")
	p.see(".caption", "final.ifc, revision P02")
	p.see(".caption", "No reason was given")
	e.checkTypedWorkOutlastsItsSession(p, "new")
	p.run("reloading", chromedp.Navigate(e.HTTP+"/"))
	p.see("a.card", "new")
}

func TestACookieServesOnlyOurOwnPages(t *testing.T) {
	e := serve(t)
	e.apply("hall", smallHistory)
	client := &http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	get := func(path string) *http.Response {
		response := must(client.Get(e.HTTP + path))
		t.Cleanup(func() { response.Body.Close() })
		return response
	}
	if page := get("/projects/hall"); page.StatusCode != http.StatusUnauthorized || !strings.Contains(page.Header.Get("Content-Security-Policy"), "default-src 'none'; script-src 'self';") { //nolint:bodyclose // get closes it
		t.Errorf("a stranger gets %s with the policy %q", page.Status, page.Header.Get("Content-Security-Policy"))
	}
	if wrong := get("/?token=wrong"); len(wrong.Cookies()) > 0 || wrong.Header.Get("Location") != "/" { //nolint:bodyclose // get closes it
		t.Errorf("a wrong token gets %v", wrong.Header)
	}
	signedIn := get("/projects/hall?at=2&token=" + e.Token) //nolint:bodyclose // get closes it
	cookie := signedIn.Cookies()[0]
	if signedIn.Header.Get("Location") != "/projects/hall?at=2" || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode {
		t.Errorf("signing in gets %v", signedIn.Header)
	}
	for _, c := range []struct {
		method, path, header, value string
		want                        int
	}{
		{"GET", "/api/v1/projects/hall/state", "Sec-Fetch-Site", "same-origin", 200},
		{"GET", "/api/v1/projects/hall/state", "Sec-Fetch-Site", "same-site", 403},
		{"POST", "/api/v1/projects/hall/acts", "Sec-Fetch-Site", "cross-site", 403},
		{"POST", "/api/v1/projects/hall/acts", "Origin", "http://elsewhere.example", 403},
		{"POST", "/api/v1/projects/hall/acts", "Origin", e.HTTP, 200},
		{"POST", "/session", "Sec-Fetch-Site", "cross-site", 403},
	} {
		request := must(http.NewRequest(c.method, e.HTTP+c.path, strings.NewReader(`{act: note, entity: hall, text: seen}`)))
		request.Header.Set(c.header, c.value)
		request.AddCookie(cookie)
		response, err := client.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		if response.Body.Close(); response.StatusCode != c.want {
			t.Errorf("%s %s with %s: %s gets %s, want %d", c.method, c.path, c.header, c.value, response.Status, c.want)
		}
	}
}

func TestPagesAndPanelsAreCompressed(t *testing.T) {
	e := serve(t)
	e.apply("hall", "- {act: create, entity: hall}\n"+strings.Repeat("- {act: note, entity: hall, text: seen}\n", 20))
	for _, path := range []string{"/static/vendor/three.js", "/api/v1/projects/hall/studio/timeline"} {
		request := must(http.NewRequest(http.MethodGet, e.HTTP+path, nil))
		request.Header.Set("Authorization", "Bearer "+e.Token)
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		if response.Body.Close(); response.StatusCode != http.StatusOK || !response.Uncompressed {
			t.Errorf("%s gets %s, and came compressed: %t", path, response.Status, response.Uncompressed)
		}
	}
}
