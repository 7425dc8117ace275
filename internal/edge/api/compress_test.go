package api

import (
	"compress/gzip"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/internal/edge/wire"
)

// failHalfway returns a compressed answer that fails after some text, and the text that a client gets out of it.
func failHalfway(t *testing.T, text, trailer string) (response *http.Response, got string, err error) {
	t.Helper()
	server := httptest.NewServer(compress(func(w http.ResponseWriter, r *http.Request) {
		x := &exchange{w: w, r: r, ctx: r.Context(), control: http.NewResponseController(w)}
		if err := x.control.SetWriteDeadline(time.Now().Add(stallTimeout)); err != nil {
			t.Errorf("a deadline does not reach the connection: %v", err)
		}
		w.Header().Set("Content-Type", jsonType)
		if trailer != "" {
			w.Header().Set("Trailer", trailer)
		}
		_, _ = io.WriteString(x, text)
		x.endBadly(errors.New("the log is damaged"))
	}))
	defer server.Close()
	request, _ := http.NewRequest(http.MethodGet, server.URL, nil)
	request.Header.Set("Accept-Encoding", "gzip")
	response, err = server.Client().Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	unzipped, err := gzip.NewReader(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	unzipped.Multistream(trailer != "") // or else gzip alone must tell that the answer is not whole
	data, err := io.ReadAll(unzipped)
	return response, string(data), err
}

func TestACompressedAnswerThatFailsCannotPassForWhole(t *testing.T) {
	for _, text := range []string{"{}\n", strings.Repeat("{}\n", 100_000)} {
		_, got, err := failHalfway(t, text, "") //nolint:bodyclose // it is closed
		if got != text || !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%d of %d bytes arrive, and then %v", len(got), len(text), err)
		}
		response, got, err := failHalfway(t, text, wire.ProblemTrailer) //nolint:bodyclose // it is closed
		if got != text || err != nil || !strings.Contains(response.Trailer.Get(wire.ProblemTrailer), "damaged") || response.Header.Get(wire.ProblemTrailer) != "" {
			t.Errorf("%d of %d bytes arrive, and then %v, with the header %v and the trailer %v", len(got), len(text), err, response.Header, response.Trailer)
		}
	}
}
