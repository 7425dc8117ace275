package api

import (
	"net"
	"net/http"
	"time"

	"github.com/pentimento/pentimento/internal/edge/wire"
)

// sessionPoll is how often a live stream checks its session, which any engine may have ended.
const sessionPoll = 500 * time.Millisecond

// cookieName holds the port, since browsers share cookies between the ports of a host.
func cookieName(r *http.Request) string {
	_, port, _ := net.SplitHostPort(r.Host)
	return "pentimento" + port
}

// sessionOf returns the secret in a request's cookie, or "".
func sessionOf(r *http.Request) string {
	cookie, err := r.Cookie(cookieName(r))
	if err != nil {
		return ""
	}
	return cookie.Value
}

// setCookie gives a browser a session's secret or, with none, takes it away.
func setCookie(w http.ResponseWriter, r *http.Request, session string) {
	cookie := &http.Cookie{
		Name: cookieName(r), Value: session, Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode,
		Secure: r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https",
	}
	if session == "" {
		cookie.MaxAge = -1
	}
	http.SetCookie(w, cookie)
}

// session signs a browser in with the token in its header, or out if there is none.
func (a *API) session(w http.ResponseWriter, r *http.Request) {
	token := bearer(r.Header.Get("Authorization"))
	err := checkSite(r)
	if err == nil && token != "" {
		err = a.signIn(w, r, token)
	} else if err == nil {
		err = a.signOut(w, r)
	}
	if err != nil {
		writeProblem(w, wire.ProblemOf(err))
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

// signIn leaves a browser with one session, so that signing out ends all that its tabs have open.
// It keeps one that is of the same token.
func (a *API) signIn(w http.ResponseWriter, r *http.Request, token string) error {
	ctx, keeper := r.Context(), a.service.Keeper
	pass, err := keeper.Check(ctx, token)
	if err != nil {
		return err
	}
	done, err := a.admit(pass)
	if err != nil {
		return err
	}
	defer done()
	previous := sessionOf(r)
	if current, err := keeper.CheckSession(ctx, previous); err == nil && current.ID == pass.ID {
		setCookie(w, r, previous)
		return nil
	}
	if err := keeper.EndSession(ctx, previous); err != nil {
		return err
	}
	session, err := keeper.StartSession(ctx, pass, a.limits.Session)
	if err != nil {
		return err
	}
	setCookie(w, r, session)
	return nil
}

// signOut takes the cookie away even if the session cannot be ended, since the next person may be waiting for the browser.
func (a *API) signOut(w http.ResponseWriter, r *http.Request) error {
	setCookie(w, r, "")
	return a.service.Keeper.EndSession(r.Context(), sessionOf(r))
}

// endWithSession ends a live stream once its session has ended, or cannot be checked.
// Other requests are left to finish, so a page that is told to sign in again knows that nothing was stored.
func (a *API) endWithSession(x *exchange) {
	ticker := time.NewTicker(sessionPoll)
	defer ticker.Stop()
	for {
		select {
		case <-x.ctx.Done():
			return
		case <-ticker.C:
		}
		if _, err := a.service.Keeper.CheckSession(x.ctx, x.session); err != nil {
			x.cancel(err)
		}
	}
}
