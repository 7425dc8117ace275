package server_test

import (
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"
	"testing"
)

func TestRequestHasAtMost1000Parts(t *testing.T) {
	s := serve(t)
	send := func(count int) (status int, answer string) {
		var body strings.Builder
		parts := multipart.NewWriter(&body)
		_ = parts.WriteField("script", `{"act": "create", "entity": "slab"}`) // writing to memory cannot fail
		for i := range count - 1 {
			_ = parts.WriteField(strconv.Itoa(i), "a file")
		}
		_ = parts.Close()
		return s.do("POST", "/projects/annex/acts", body.String(), "Content-Type", parts.FormDataContentType())
	}
	if status, answer := send(1001); status != http.StatusUnprocessableEntity || !strings.Contains(answer, "more than 1000 parts") {
		t.Errorf("1001 parts: %d %s; want a refusal that names the limit", status, answer)
	}
	if status, answer := send(1000); status != http.StatusOK {
		t.Errorf("1000 parts: %d %s; want 200", status, answer)
	}
}
