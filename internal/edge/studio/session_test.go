package studio_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/chromedp/chromedp/kb"
)

// expectSignOut lets the browser itself say in the console that a session has ended, until done is called.
func (p *tab) expectSignOut() (done func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	earlier := len(p.errors)
	return func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		later := slices.DeleteFunc(p.errors[earlier:], func(text string) bool {
			return strings.Contains(text, "status of 401") || strings.Contains(text, "ERR_INCOMPLETE_CHUNKED_ENCODING")
		})
		p.errors = append(p.errors[:earlier], later...)
	}
}

// checkTypedWorkOutlastsItsSession takes a tab that the owner has open, since to start a browser takes seconds.
func (e *engine) checkTypedWorkOutlastsItsSession(p *tab, project string) {
	defer p.expectSignOut()()
	const asksForToken = `document.activeElement.matches(".sign-in [type=password]")`
	signIn := func(token string) {
		p.eval(fmt.Sprintf(`document.activeElement.value = %q, true`, token))
		p.press(kb.Enter)
	}
	p.click("button", "Tag")
	p.press("v1")

	// The page learns from its events that the session has ended.
	p.eval(`fetch("/session", { method: "POST" }).then(() => true)`)
	p.await(asksForToken)
	p.press(kb.Escape + kb.Escape)
	p.await(asksForToken)
	signIn("wrong")
	p.await(finding(".sign-in .problem", "unknown"))
	signIn(e.Token)
	p.until(`!document.querySelector(".sign-in") && document.activeElement.value == "v1"`)

	// The form is sent before the page has learnt it.
	p.eval(`fetch("/session", { method: "POST" }).then(() => document.activeElement.form.requestSubmit()).then(() => true)`)
	p.await(asksForToken)
	signIn(e.Token)
	p.until(`!document.querySelector("dialog")`)
	e.expect("/projects/"+project+"/log?last=1", `"v1"`)

	e.apply(project, `{act: create, entity: ramp, why: for wheelchairs}`)
	p.see(".caption", "for wheelchairs")
}
