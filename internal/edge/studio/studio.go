// Package studio holds the pages in which people look at a project, and work on it.
// They are plain modules with no build step, and ask only the API.
package studio

import (
	"bytes"
	"embed"
	"net/http"
	"path"
	"strings"
	"time"

	"github.com/pentimento/pentimento/events"
)

//go:embed web
var files embed.FS

// StaticPrefix begins the address of each script, style sheet and picture.
const StaticPrefix = "/static/"

// policy lets a page load only from its own engine, and turn no text into markup or script.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'"

// mediaTypes are stated, since those of the operating system may be wrong.
var mediaTypes = map[string]string{".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8", ".svg": "image/svg+xml", ".txt": "text/plain; charset=utf-8"}

// Page writes the one page, which holds no data and reads its address to know what to show.
func Page(w http.ResponseWriter, status int) {
	page, _ := files.ReadFile("web/index.html") // what is embedded can always be read
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", policy)
	w.Header().Set("Cross-Origin-Opener-Policy", "same-origin")
	w.WriteHeader(status)
	_, _ = w.Write(page) // the client has gone
}

// Static serves what the page loads.
func Static(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, StaticPrefix)
	data, err := files.ReadFile("web/" + name)
	if err != nil || mediaTypes[path.Ext(name)] == "" {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", mediaTypes[path.Ext(name)])
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("ETag", `"`+events.Sum(data).String()[:16]+`"`)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
}
