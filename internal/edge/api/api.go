// Package api serves every act, question and chore over HTTP, and acts over NATS requests too.
package api

import (
	"cmp"
	"context"
	"errors"
	"io"
	"log/slog"
	"math"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/studio"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/ops/metrics"
)

// An API answers for one store. It is safe for concurrent use.
type API struct {
	service *service.Service
	limits  Limits
	metrics *metrics.Metrics
	log     *slog.Logger
	mux     *http.ServeMux
	openAPI func() []byte

	draining  context.Context // ends when the engine begins to stop
	drain     context.CancelCauseFunc
	requests  sync.WaitGroup // over NATS
	natsSeats chan struct{}
	uploads   chan struct{}
	spool     *spool
	running   running

	mu     sync.Mutex
	quotas map[string]*quota
}

// A route is one operation of the API.
type route struct {
	method, path string
	question     *ask.Kind  // or else it records acts, or interrupts
	act          *acts.Kind // the one kind that it records, if it is for one
	answer       func(x *exchange) error
}

func (r *route) forStudio() bool { return r.question != nil && r.question.Panel }

const inProject = wire.Root + "/projects/{project}"

func (a *API) routes() []route {
	routes := []route{
		{method: http.MethodPost, path: inProject + "/acts", answer: a.record},
		{method: http.MethodPost, path: wire.Root + "/acts", answer: a.record},
		{method: http.MethodPost, path: inProject + "/imports", act: acts.Named("import"), answer: a.upload},
		{method: http.MethodGet, path: inProject + "/entities/{entity}", question: service.KindNamed("show")},
		{method: http.MethodGet, path: inProject + "/events", question: service.KindNamed("follow")},
		{method: http.MethodPost, path: interruptPath, answer: a.interrupt},
	}
	for i := range acts.Kinds {
		routes = append(routes, route{method: http.MethodPost, path: inProject + "/acts/" + acts.Kinds[i].Name, act: &acts.Kinds[i], answer: a.record})
	}
	for i := range service.Kinds {
		kind := &service.Kinds[i]
		if !kind.Panel {
			routes = append(routes, route{method: kind.Method(), path: wire.Root + kind.Path(), question: kind})
		}
		if !kind.Global {
			routes = append(routes, route{method: kind.Method(), path: inProject + kind.Path(), question: kind})
		}
	}
	return routes
}

// New returns the API of a service.
func New(s *service.Service, limits Limits, log *slog.Logger) *API {
	a := &API{
		service: s, limits: limits, metrics: metrics.New(s.Sample), log: log, mux: http.NewServeMux(),
		quotas: map[string]*quota{}, natsSeats: make(chan struct{}, maxNATSRequests), uploads: make(chan struct{}, maxUploads),
	}
	a.draining, a.drain = context.WithCancelCause(context.Background())
	a.spool = newSpool(s.Folder.Path("uploads"), spooledUploads*min(limits.Upload, math.MaxInt64/spooledUploads))
	a.openAPI = sync.OnceValue(Describe)
	for _, r := range a.routes() {
		if r.question != nil {
			r.answer = a.ask
		}
		handler := http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) { a.serve(&r, w, request) })
		if r.mayCompress() {
			handler = compress(handler)
		}
		a.mux.Handle(r.method+" "+r.path, handler)
	}
	a.mux.Handle("GET "+wire.Root+"/openapi.json", compress(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(a.openAPI()) // the client has gone
	}))
	a.mux.HandleFunc("GET /metrics", a.scrape)
	a.mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { probe(w, s.Broker.Health()) })
	a.mux.HandleFunc("GET /readyz", func(w http.ResponseWriter, r *http.Request) { probe(w, a.ready(r.Context())) })
	a.mux.HandleFunc("GET /{$}", a.page)
	a.mux.HandleFunc("GET /projects/{project}", a.page)
	a.mux.Handle("GET "+studio.StaticPrefix, compress(studio.Static))
	a.mux.HandleFunc("POST /session", a.session)
	a.mux.HandleFunc("/", a.nowhere)
	return a
}

func (a *API) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Content-Security-Policy", "default-src 'none'; sandbox")
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Referrer-Policy", "same-origin")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	a.mux.ServeHTTP(w, r)
}

// Drain ends the live streams, takes no more requests over NATS, and waits for those in hand.
func (a *API) Drain() {
	a.mu.Lock()
	a.drain(errDraining)
	a.mu.Unlock()
	a.requests.Wait()
}

var errDraining = fault.New(fault.Failed, "the engine is stopping")

func (a *API) nowhere(w http.ResponseWriter, r *http.Request) {
	problem := wire.ProblemOf(fault.New(fault.NotFound, "there is no such route: they are listed at %s/openapi.json", wire.Root))
	for _, method := range [...]string{http.MethodGet, http.MethodPost} {
		other := r.Clone(r.Context())
		other.Method = method
		if _, pattern := a.mux.Handler(other); pattern != "/" {
			w.Header().Set("Allow", method)
			problem = wire.ProblemOf(fault.New(fault.Usage, "this route takes %s", method))
			problem.Status, problem.Title = http.StatusMethodNotAllowed, http.StatusText(http.StatusMethodNotAllowed)
		}
	}
	writeProblem(w, problem)
}

func (a *API) authenticate(ctx context.Context, authorization string) (*access.Pass, error) {
	if bearer(authorization) == "" {
		return nil, access.ErrUnknownToken
	}
	return a.service.Keeper.Check(ctx, bearer(authorization))
}

func bearer(authorization string) string {
	if scheme, secret, _ := strings.Cut(authorization, " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(secret)
	}
	return ""
}

// scrape needs no token, and without one names no project.
func (a *API) scrape(w http.ResponseWriter, r *http.Request) {
	pass, err := a.authenticate(r.Context(), r.Header.Get("Authorization"))
	a.metrics.Serve(w, r, func(project string) bool { return err == nil && pass.Reaches(project) })
}

func (a *API) ready(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	_, err := a.service.Broker.Usage(ctx)
	return cmp.Or(context.Cause(a.draining), a.service.Broker.Health(), err)
}

// probe leaves the cause, which may name a project, to the log and the metrics.
func probe(w http.ResponseWriter, err error) {
	switch {
	case err == nil:
		_, _ = io.WriteString(w, "ok\n") // the client has gone
	case errors.Is(err, errDraining):
		writeProblem(w, wire.ProblemOf(err))
	default:
		writeProblem(w, wire.ProblemOf(errors.New("JetStream cannot store acts")))
	}
}
