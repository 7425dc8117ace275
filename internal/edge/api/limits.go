package api

import (
	"time"

	"golang.org/x/time/rate"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/ops/access"
)

// Limits bound what clients may take of an engine.
type Limits struct {
	Upload  int64         // bytes of a request that carries files
	Rate    int           // requests a second for each token; 0 for no limit
	Timeout time.Duration // for one request, but for live streams and chores
	Session time.Duration // for a browser, from when it signs in
}

// UsualLimits are above what a team's work brings. An upload has room for the largest file, and a script that names it.
var UsualLimits = Limits{Upload: acts.MaxFileBytes + maxPlainBody, Rate: 20_000, Timeout: 10 * time.Minute, Session: 12 * time.Hour}

const (
	maxPlainBody    = 8 << 20 // of a request without files
	maxParts        = 1000
	maxUploads      = 2         // requests larger than maxPlainBody that are in memory at once
	spooledUploads  = 4         // the spool has room for this many of the largest size
	spoolBuffer     = 256 << 10 // the memory of an upload that is arriving
	minProgress     = 1 << 20   // bytes of a body that must arrive within Limits.Timeout
	maxOpen         = 1024      // requests of one token at once
	maxNATSRequests = 256
	stallTimeout    = time.Minute // for a client to send or take anything at all
)

// A quota is what one token has used.
type quota struct {
	rate *rate.Limiter
	open int
}

// admit counts a request against its token, until done is called.
func (a *API) admit(pass *access.Pass) (done func(), err error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	q := a.quotas[pass.ID]
	if q == nil {
		q = &quota{rate: rate.NewLimiter(rate.Limit(a.limits.Rate), a.limits.Rate)}
		a.quotas[pass.ID] = q
	}
	switch {
	case q.open == maxOpen:
		return nil, fault.New(fault.Busy, "token %q has %d requests open: close some", pass.Name, maxOpen)
	case a.limits.Rate > 0 && !q.rate.Allow():
		return nil, fault.New(fault.Busy, "token %q may make %d requests a second: slow down, or send acts together as a script", pass.Name, a.limits.Rate)
	}
	q.open++
	return func() {
		a.mu.Lock()
		defer a.mu.Unlock()
		q.open--
	}, nil
}
