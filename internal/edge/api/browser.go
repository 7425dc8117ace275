package api

import (
	"net/http"
	"slices"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/studio"
	"github.com/pentimento/pentimento/ops/access"
)

var (
	sameOrigin   = http.NewCrossOriginProtection()
	errCrossSite = fault.New(fault.Forbidden, "another site's page may not act through this browser: send a token in the header Authorization")
)

// checkSite is stricter than the library, in that it refuses reading too.
func checkSite(r *http.Request) error {
	if !slices.Contains([]string{"", "none", "same-origin"}, r.Header.Get("Sec-Fetch-Site")) || sameOrigin.Check(r) != nil {
		return errCrossSite
	}
	return nil
}

// identify goes by a request's header or, for our own pages, by its cookie. Then it returns the session's secret too.
func (a *API) identify(r *http.Request) (pass *access.Pass, session string, err error) {
	header := r.Header.Get("Authorization")
	session = sessionOf(r)
	if header != "" || session == "" {
		pass, err = a.authenticate(r.Context(), header)
		return pass, "", err
	}
	if err := checkSite(r); err != nil {
		return nil, "", err
	}
	pass, err = a.service.Keeper.CheckSession(r.Context(), session)
	return pass, session, err
}

// page exchanges a token in the address for a session before anything is shown.
func (a *API) page(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	if query.Has("token") {
		_ = a.signIn(w, r, query.Get("token")) // the page then asks for a token, and says what is wrong with it
		query.Del("token")
		clean := *r.URL
		clean.RawQuery = query.Encode()
		http.Redirect(w, r, clean.RequestURI(), http.StatusSeeOther)
		return
	}
	_, err := a.authenticate(r.Context(), r.Header.Get("Authorization"))
	if session := sessionOf(r); err != nil && session != "" {
		_, err = a.service.Keeper.CheckSession(r.Context(), session)
		if fault.CodeOf(err) == fault.Unauthenticated {
			setCookie(w, r, "") // one from the first release holds a token
		}
	}
	if err != nil {
		w.Header().Set("WWW-Authenticate", "Bearer")
		studio.Page(w, http.StatusUnauthorized)
		return
	}
	studio.Page(w, http.StatusOK)
}
