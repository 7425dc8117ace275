package api

import (
	"net"
	"net/http"
	"slices"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/edge/studio"
	"github.com/pentimento/pentimento/internal/edge/wire"
	"github.com/pentimento/pentimento/ops/access"
)

// cookieName holds the port, since browsers share cookies between the ports of a host.
func cookieName(r *http.Request) string {
	_, port, _ := net.SplitHostPort(r.Host)
	return "pentimento" + port
}

// setCookie signs a browser in or, with no secret, out.
func setCookie(w http.ResponseWriter, r *http.Request, secret string) {
	cookie := &http.Cookie{
		Name: cookieName(r), Value: secret, Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode,
		Secure: r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https",
	}
	if secret == "" {
		cookie.MaxAge = -1
	}
	http.SetCookie(w, cookie)
}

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

// identify goes by a request's header or, for our own pages, by its cookie.
func (a *API) identify(r *http.Request) (*access.Pass, error) {
	cookie, err := r.Cookie(cookieName(r))
	if header := r.Header.Get("Authorization"); header != "" || err != nil {
		return a.authenticate(r.Context(), header)
	}
	if err := checkSite(r); err != nil {
		return nil, err
	}
	return a.service.Keeper.Check(r.Context(), cookie.Value)
}

// page moves a token from the address to a cookie before anything is shown.
func (a *API) page(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	if query.Has("token") {
		secret := query.Get("token")
		if _, err := a.service.Keeper.Check(r.Context(), secret); err == nil {
			setCookie(w, r, secret)
		}
		query.Del("token")
		clean := *r.URL
		clean.RawQuery = query.Encode()
		http.Redirect(w, r, clean.RequestURI(), http.StatusSeeOther)
		return
	}
	_, err := a.authenticate(r.Context(), r.Header.Get("Authorization"))
	if cookie, missing := r.Cookie(cookieName(r)); err != nil && missing == nil {
		_, err = a.service.Keeper.Check(r.Context(), cookie.Value)
	}
	if err != nil {
		w.Header().Set("WWW-Authenticate", "Bearer")
		studio.Page(w, http.StatusUnauthorized)
		return
	}
	studio.Page(w, http.StatusOK)
}

// session signs a browser in with the token in its header, or out if there is none.
func (a *API) session(w http.ResponseWriter, r *http.Request) {
	secret, err := bearer(r.Header.Get("Authorization")), checkSite(r)
	if err == nil && secret != "" {
		_, err = a.service.Keeper.Check(r.Context(), secret)
	}
	if err != nil {
		writeProblem(w, wire.ProblemOf(err))
		return
	}
	setCookie(w, r, secret)
	w.WriteHeader(http.StatusNoContent)
}
