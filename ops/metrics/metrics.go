// Package metrics counts what an engine does, for Prometheus.
package metrics

import (
	"context"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Sample is what has to be asked for, and cannot be counted as it happens.
type Sample struct {
	Up         bool // JetStream answers
	StoreBytes uint64
	Projects   []Project // those in memory
}

// A Project is how one project stands.
type Project struct {
	Name      string
	Damaged   bool
	FeedLag   uint64 // in acts
	Consumers []Consumer
}

// A Consumer is how far one reader of a feed is behind, in messages.
type Consumer struct {
	Discipline, Name string
	Lag              uint64
}

// Metrics are those of one engine. They are safe for concurrent use.
type Metrics struct {
	counted   *prometheus.Registry
	acts      prometheus.Counter
	conflicts prometheus.Counter
	failures  *prometheus.CounterVec
	latency   prometheus.Histogram
	requests  *prometheus.HistogramVec

	take    func(context.Context) Sample
	mu      sync.Mutex
	sample  Sample
	sampled time.Time
}

// New returns metrics that call take when they are scraped, at most once a second.
func New(take func(context.Context) Sample) *Metrics {
	m := &Metrics{counted: prometheus.NewRegistry(), take: take}
	m.counted.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	auto, seconds := promauto.With(m.counted), prometheus.ExponentialBuckets(0.0005, 3, 11)
	m.acts = auto.NewCounter(prometheus.CounterOpts{Name: "pentimento_acts_total", Help: "Acts recorded by this engine."})
	m.conflicts = auto.NewCounter(prometheus.CounterOpts{Name: "pentimento_conflicts_total", Help: "Scripts refused as conflicts."})
	m.failures = auto.NewCounterVec(prometheus.CounterOpts{Name: "pentimento_scripts_unrecorded_total", Help: "Scripts not recorded, by cause."}, []string{"code"})
	m.failures.WithLabelValues(fault.Failed.String())
	m.latency = auto.NewHistogram(prometheus.HistogramOpts{Name: "pentimento_act_duration_seconds", Help: "Time to decide and store a script.", Buckets: seconds})
	m.requests = auto.NewHistogramVec(
		prometheus.HistogramOpts{Name: "pentimento_http_request_duration_seconds", Help: "Time to answer a request.", Buckets: seconds}, []string{"route", "status"})
	return m
}

// Script counts a script that recorded some acts, or failed.
func (m *Metrics) Script(acts int, took time.Duration, err error) {
	if err == nil {
		m.acts.Add(float64(acts))
		m.latency.Observe(took.Seconds())
		return
	}
	if m.failures.WithLabelValues(fault.CodeOf(err).String()).Inc(); fault.CodeOf(err) == fault.Conflict {
		m.conflicts.Inc()
	}
}

// Request counts an HTTP request.
func (m *Metrics) Request(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Observe(took.Seconds())
}

// Serve answers a scrape. Projects that the scraper may not know of are counted together, with empty labels.
func (m *Metrics) Serve(w http.ResponseWriter, r *http.Request, named func(project string) bool) {
	sample, sampled := m.latest(r.Context()), prometheus.NewRegistry()
	gauge := func(name, help string, labels ...string) *prometheus.GaugeVec {
		return promauto.With(sampled).NewGaugeVec(prometheus.GaugeOpts{Name: name, Help: help}, labels)
	}
	gauge("pentimento_jetstream_up", "Whether JetStream answers.").WithLabelValues().Set(count(sample.Up))
	gauge("pentimento_store_bytes", "Bytes that JetStream holds.").WithLabelValues().Set(float64(sample.StoreBytes))
	gauge("pentimento_projects_in_memory", "Projects in memory.").WithLabelValues().Set(float64(len(sample.Projects)))
	damaged := gauge("pentimento_projects_damaged", "Projects whose history is damaged.", "project")
	behind := gauge("pentimento_projection_lag_acts", "Acts that the feeds have yet to take in.", "project")
	unread := gauge("pentimento_consumer_lag_messages", "Messages that a consumer has not acknowledged.", "project", "discipline", "consumer")
	damaged.WithLabelValues("")
	behind.WithLabelValues("")
	unread.WithLabelValues("", "", "")
	for _, p := range sample.Projects {
		shown := func(label string) string {
			if named(p.Name) {
				return label
			}
			return ""
		}
		damaged.WithLabelValues(shown(p.Name)).Add(count(p.Damaged))
		behind.WithLabelValues(shown(p.Name)).Add(float64(p.FeedLag))
		for _, c := range p.Consumers {
			unread.WithLabelValues(shown(p.Name), shown(c.Discipline), shown(c.Name)).Add(float64(c.Lag))
		}
	}
	promhttp.HandlerFor(prometheus.Gatherers{m.counted, sampled}, promhttp.HandlerOpts{}).ServeHTTP(w, r)
}

func count(yes bool) float64 {
	if yes {
		return 1
	}
	return 0
}

func (m *Metrics) latest(ctx context.Context) Sample {
	m.mu.Lock()
	defer m.mu.Unlock()
	if time.Since(m.sampled) > time.Second {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
		defer cancel()
		m.sample, m.sampled = m.take(ctx), time.Now()
	}
	return m.sample
}
