package studio_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/pentimento/pentimento/internal/app/demo"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/server"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// patience is how long a page has to come to what is expected of it, on a busy machine that draws in software.
const patience = 90 * time.Second

// An engine is one that serves on loopback, with a browser of its own.
type engine struct {
	*server.Server
	t       *testing.T
	browser context.Context
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func serve(t *testing.T) *engine {
	s := must(server.Open(t.Context(), server.Config{
		Store: service.Config{Data: t.TempDir(), Create: true}, HTTP: "127.0.0.1:0", NATS: "127.0.0.1:0", Limits: api.UsualLimits, Log: slog.New(slog.DiscardHandler),
	}))
	t.Cleanup(func() { _ = s.Close() })
	return &engine{Server: s, t: t}
}

// call makes a request as the owner, and returns the answer.
func (e *engine) call(method, path, body string) string {
	e.t.Helper()
	request := must(http.NewRequest(method, e.HTTP+"/api/v1"+path, strings.NewReader(body)))
	request.Header.Set("Authorization", "Bearer "+e.Token)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		e.t.Fatal(err)
	}
	defer response.Body.Close()
	answer := string(must(io.ReadAll(response.Body)))
	if response.StatusCode != http.StatusOK {
		e.t.Fatalf("%s %s: %s", method, path, answer)
	}
	return answer
}

func (e *engine) apply(project, script string) {
	e.t.Helper()
	e.call("POST", "/projects/"+project+"/acts", script)
}

func (e *engine) recordDemo() {
	for _, script := range demo.Scripts() {
		e.call("POST", "/acts", string(script.Text))
	}
}

// importModel imports a file of ../shared/ifc.
func (e *engine) importModel(project, file, why string) {
	data := must(os.ReadFile(filepath.Join(sharedtest.Path(e.t, "ifc"), file)))
	e.call("POST", "/projects/"+project+"/imports?why="+url.QueryEscape(why), string(data))
}

// token makes one, from a query such as name=ben&role=reader.
func (e *engine) token(query string) string {
	var made struct{ Token string }
	if err := json.Unmarshal([]byte(e.call("POST", "/token/create?"+query, "")), &made); err != nil {
		e.t.Fatal(err)
	}
	return made.Token
}

func (e *engine) startBrowser() {
	path, err := exec.LookPath("chromium")
	sharedtest.Need(e.t, err, "chromium on the path")
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WindowSize(1366, 900), chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("enable-unsafe-swiftshader", true), chromedp.Flag("use-angle", "swiftshader"),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	e.browser, _ = chromedp.NewContext(allocator, chromedp.WithErrorf(func(string, ...any) {}))
	e.t.Cleanup(stop)
	if err := chromedp.Do(e.browser); err != nil {
		e.t.Fatal(err)
	}
}

// A tab fails its test on any error in its console, and on any request to another host.
type tab struct {
	t   *testing.T
	ctx context.Context

	mu     sync.Mutex
	errors []string
}

// open signs in as the owner, at an address such as /projects/annex?entity=bay.
func (e *engine) open(address string) *tab { return e.openAs(e.Token, address) }

func (e *engine) openAs(token, address string) *tab {
	return e.visit(e.HTTP + address + map[bool]string{true: "&", false: "?"}[strings.Contains(address, "?")] + "token=" + token)
}

// visit opens any address, a file's too. The tab is never taken to be out of sight.
func (e *engine) visit(address string) *tab {
	e.t.Helper()
	if e.browser == nil {
		e.startBrowser()
	}
	ctx, _ := chromedp.NewContext(e.browser)
	p := &tab{t: e.t, ctx: ctx}
	if _, err := chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true}); err != nil {
		e.t.Fatal(err)
	}
	err := chromedp.Listen(ctx, func(event any) {
		p.mu.Lock()
		defer p.mu.Unlock()
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			p.errors = append(p.errors, event.ExceptionDetails.Text+" "+event.ExceptionDetails.Exception.Description)
		case *runtime.EventConsoleAPICalled:
			if event.Type == "error" {
				p.errors = append(p.errors, string(event.Args[0].Value)+event.Args[0].Description)
			}
		case *log.EventEntryAdded:
			if event.Entry.Level == "error" {
				p.errors = append(p.errors, event.Entry.Text+" "+event.Entry.URL)
			}
		case *network.EventRequestWillBeSent:
			if to := event.Request.URL; !strings.HasPrefix(to, e.HTTP) && to != address && !strings.HasPrefix(to, "data:") {
				p.errors = append(p.errors, "a request to "+to)
			}
		}
	})
	e.t.Cleanup(func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		for _, text := range p.errors {
			e.t.Errorf("in the console: %s", text)
		}
	})
	if err != nil {
		e.t.Fatal(err)
	}
	p.run("opening the page", chromedp.Navigate(address))
	return p
}

func (p *tab) run(doing string, actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, actions...); err != nil {
		p.t.Fatalf("%s: %v", doing, err)
	}
}

// eval runs a script in the page, and returns its value as JSON.
func (p *tab) eval(script string) string {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[[]byte](script, chromedp.EvalAwaitPromise))
	if err != nil {
		p.t.Fatalf("%s: %v", script, err)
	}
	return string(value)
}

// until waits for a script to be true, with no part of the page busy.
func (p *tab) until(script string) {
	p.t.Helper()
	p.await(`!document.querySelector("[aria-busy=true]") && (` + script + `)`)
}

// await waits for a script to be true.
func (p *tab) await(script string) {
	p.t.Helper()
	for began := time.Now(); p.eval(`Boolean(`+script+`)`) != "true"; time.Sleep(30 * time.Millisecond) {
		if time.Since(began) > patience {
			p.t.Fatalf("it never came to %s; the page reads %.3000s", script, p.eval("document.body.innerText"))
		}
	}
}

func finding(selector, text string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].find((e) => e.checkVisibility() && e.textContent.includes(%q))`, selector, text)
}

// see waits for an element that holds some text.
func (p *tab) see(selector, text string) {
	p.t.Helper()
	p.until(finding(selector, text))
}

// middle waits for such an element, and returns its middle.
func (p *tab) middle(selector, text string) (x, y float64) {
	p.t.Helper()
	p.see(selector, text)
	var at [2]float64
	found := p.eval(`{ const e = ` + finding(selector, text) + `; e.scrollIntoView({block: "nearest"});
		const r = e.getClientRects()[0]; [r.x + r.width / 2, r.y + r.height / 2] }`)
	if err := json.Unmarshal([]byte(found), &at); err != nil {
		p.t.Fatal(err)
	}
	return at[0], at[1]
}

// click clicks such an element with the mouse, so it must be in reach.
func (p *tab) click(selector, text string) {
	p.t.Helper()
	p.run("clicking "+selector, chromedp.MouseClickXY(p.middle(selector, text)))
}

// fill types over what a control holds.
func (p *tab) fill(selector, text string) {
	p.t.Helper()
	p.click(selector, "")
	p.eval(`document.activeElement.select(), true`)
	p.press(text)
}

// press types keys: text, or those of package kb.
func (p *tab) press(keys string) {
	p.t.Helper()
	p.run("typing", chromedp.KeyEvent(keys))
}
