package api

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/ops/access"
)

// An exchange is one request and its answer.
type exchange struct {
	*route
	w       http.ResponseWriter
	r       *http.Request
	control *http.ResponseController
	ctx     context.Context // ends too if the token is revoked, time runs out or the client interrupts
	cancel  context.CancelCauseFunc
	timer   *time.Timer // ends ctx when time runs out; nil if there is no limit
	pass    *access.Pass
	session string     // its secret, if the request came with a cookie
	words   form.Words // the query, less what has been taken
	status  int        // 0 until the answer has begun
	units   bool       // values go with their text
	flush   bool       // after each write
}

var errTimeout = fault.New(fault.Failed, "the request took longer than the engine allows: split it, or raise --timeout")

func (a *API) serve(route *route, w http.ResponseWriter, r *http.Request) {
	began := time.Now()
	x := &exchange{route: route, w: w, r: r, control: http.NewResponseController(w)}
	err := a.attend(x)
	unanswered := err != nil && x.status == 0
	if unanswered {
		problem := wire.ProblemOf(err)
		x.status = problem.Status
		writeProblem(w, problem)
	}
	a.metrics.Request(route.path, x.status, time.Since(began))
	level := slog.LevelDebug
	if x.status >= 500 && r.Context().Err() == nil || x.status == http.StatusUnauthorized || x.status == http.StatusForbidden {
		level = slog.LevelWarn
	}
	if a.log.Enabled(r.Context(), level) {
		a.log.Log(r.Context(), level, "request", "method", r.Method, "path", r.URL.Path, "status", x.status, "from", r.RemoteAddr,
			"token", cmp.Or(x.pass, new(access.Pass)).Name, "seconds", time.Since(began).Seconds(), "error", err)
	}
	if err != nil && !unanswered {
		x.endBadly(err)
	}
}

func (a *API) attend(x *exchange) (err error) {
	x.pass, x.session, err = a.identify(x.r)
	if err != nil {
		return err
	}
	done, err := a.admit(x.pass)
	if err != nil {
		return err
	}
	defer done()
	query, err := url.ParseQuery(x.r.URL.RawQuery)
	if err != nil {
		return fault.New(fault.Usage, "the query cannot be read: %w", err)
	}
	x.words = form.Words(query)
	if x.units, err = x.takeSwitch(wire.ParamUnits); err != nil {
		return err
	}
	if err := x.checkScope(); err != nil {
		return err
	}

	ctx, cancel := context.WithCancelCause(x.r.Context())
	defer cancel(nil)
	x.cancel = cancel
	defer a.running.add(x)()
	defer context.AfterFunc(x.pass.Context, func() { cancel(access.ErrUnknownToken) })()
	if x.ctx = ctx; x.question != nil && x.question.Live {
		defer context.AfterFunc(a.draining, func() { cancel(errDraining) })()
		if x.session != "" {
			go a.endWithSession(x)
		}
	} else if x.question == nil || x.question.Role != access.Owner {
		x.timer = time.AfterFunc(a.limits.Timeout, func() { cancel(errTimeout) })
		defer x.timer.Stop()
	}
	if err = x.answer(x); errors.Is(err, context.Canceled) {
		err = cmp.Or(context.Cause(ctx), err)
	}
	return err
}

// take returns a parameter, and leaves it out of the fields.
func (x *exchange) take(name string) string {
	defer delete(x.words, name)
	return url.Values(x.words).Get(name)
}

// takeSwitch takes a parameter that is on or off. One with no value is on.
func (x *exchange) takeSwitch(name string) (bool, error) {
	given := len(x.words[name]) > 0
	switch value := x.take(name); strings.ToLower(value) {
	case "", "true", "1", "yes":
		return given, nil
	case "false", "0", "no":
		return false, nil
	default:
		return false, fault.New(fault.Usage, "%s must be true or false, not %q", name, value)
	}
}

// checkScope refuses a query that leaves the project or the branch in doubt.
func (x *exchange) checkScope() error {
	query := url.Values(x.words)
	for _, name := range [...]string{wire.ParamProject, wire.ParamBranch} {
		if query.Has(name) && query.Get(name) == "" {
			return form.Empty(name)
		}
	}
	if inPath, inQuery := x.r.PathValue("project"), query.Get(wire.ParamProject); inPath != "" && inQuery != "" && inPath != inQuery {
		return fault.New(fault.Usage, "the path has project %q and the query %q: leave it out of the query", inPath, inQuery)
	}
	return nil
}

func (x *exchange) project() string {
	return cmp.Or(x.r.PathValue("project"), x.take(wire.ParamProject))
}

// endBadly ends an answer that has begun, so that it cannot be taken for whole.
func (x *exchange) endBadly(err error) {
	if x.isCutOff() {
		_ = x.control.SetWriteDeadline(time.Now().Add(cutOffAfter)) // the writes tell of a connection that has gone
	}
	_ = x.control.Flush() // what was good may as well arrive, and the header must go before a trailer is set
	if x.w.Header().Get("Trailer") == "" {
		panic(http.ErrAbortHandler)
	}
	const mostThatClientsTake = 1000
	problem := wire.ProblemOf(err)
	problem.Detail = problem.Detail[:min(len(problem.Detail), mostThatClientsTake)]
	problem.Reason = "" // which could be as long again
	text, _ := json.Marshal(problem)
	x.w.Header().Set(wire.ProblemTrailer, wire.Escape(string(text)))
}

func writeProblem(w http.ResponseWriter, problem *wire.Problem) {
	header := w.Header()
	header.Set("Content-Type", wire.ProblemType)
	header.Del("Content-Disposition")
	switch problem.Status {
	case http.StatusUnauthorized:
		header.Set("WWW-Authenticate", "Bearer")
	case http.StatusTooManyRequests:
		header.Set("Retry-After", "1")
	}
	w.WriteHeader(problem.Status)
	_ = json.NewEncoder(w).Encode(problem) // the client has gone
}

// warn sends the first few warnings as headers, which clients keep short.
func (x *exchange) warn(texts ...string) {
	const most, longest = 8, 400
	for _, text := range texts {
		if len(x.w.Header().Values(wire.WarningHeader)) < most {
			x.w.Header().Add(wire.WarningHeader, wire.Escape(strings.ToValidUTF8(text[:min(len(text), longest)], "")))
		}
	}
}
