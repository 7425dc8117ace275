package server_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const mebibyte = 1 << 20

// An upload is a request with a file, which the test sends at its own pace.
type upload struct {
	conn    net.Conn
	answers *bufio.Reader
	rest    io.Reader
}

var largeFile = strings.Repeat("x", 9*mebibyte)

// beginUpload returns once the engine is reading the body.
func (s *served) beginUpload(entity, file string) *upload {
	s.t.Helper()
	const part = "--b\r\nContent-Disposition: form-data; name=%q\r\n\r\n"
	head := fmt.Sprintf(part+"{act: create, entity: %s}\r\n"+part, "script", entity, "padding")
	const tail = "\r\n--b--\r\n"

	conn := must(net.Dial("tcp", strings.TrimPrefix(s.HTTP, "http://")))
	s.t.Cleanup(func() { conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(20 * time.Second)) // so that a test fails, and does not hang
	must(fmt.Fprintf(conn, "POST /api/v1/projects/p/acts HTTP/1.1\r\nHost: engine\r\nAuthorization: Bearer %s\r\nExpect: 100-continue\r\n"+
		"Content-Type: multipart/form-data; boundary=b\r\nContent-Length: %d\r\n\r\n", s.token, len(head)+len(file)+len(tail)))
	u := &upload{conn, bufio.NewReader(conn), io.MultiReader(strings.NewReader(head), strings.NewReader(file), strings.NewReader(tail))}
	if u.status() != http.StatusContinue {
		s.t.Fatalf("the engine does not read the upload of %s", entity)
	}
	return u
}

func (u *upload) send(bytes int64) { must(io.CopyN(u.conn, u.rest, bytes)) }

// finish sends the rest, and returns the answer's status.
func (u *upload) finish() int {
	_, _ = io.Copy(u.conn, u.rest) // the engine may have answered already
	return u.status()
}

// status returns 0 if there is no answer.
func (u *upload) status() int {
	response, err := http.ReadResponse(u.answers, nil)
	if err != nil {
		return 0
	}
	defer response.Body.Close()
	return response.StatusCode
}

// awaitSpooled waits until the uploads on disk come to that many bytes.
func (s *served) awaitSpooled(want int64) {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), 10*time.Second)
	defer cancel()
	for {
		var got int64
		for _, name := range must(filepath.Glob(filepath.Join(s.dir, "uploads", "*"))) {
			if info, err := os.Stat(name); err == nil {
				got += info.Size()
			}
		}
		if got == want {
			return
		}
		if ctx.Err() != nil {
			s.t.Fatalf("%d bytes of uploads are on disk, want %d", got, want)
		}
		time.Sleep(5 * time.Millisecond)
	}
}

func TestSlowUploadsHoldUpNoOthers(t *testing.T) {
	t.Parallel()
	s := serve(t)
	var slow []*upload
	for n := range 10 {
		u := s.beginUpload(fmt.Sprint("slow", n), largeFile)
		u.send(100)
		slow = append(slow, u)
	}
	same(t, http.StatusOK, s.beginUpload("fast", largeFile).finish())
	same(t, http.StatusOK, slow[0].finish())
	for _, u := range slow {
		u.conn.Close()
	}
	s.awaitSpooled(0)
}

func TestAnUploadOutlastsTheTimeoutOnlyWhileItMakesProgress(t *testing.T) {
	t.Parallel()
	config := configIn(t.TempDir())
	config.Limits.Timeout = 2 * time.Second
	s := serveWith(t, config)
	s.apply("p", house)
	file := largeFile[:4*mebibyte]
	steady := s.beginUpload("steady", file)
	trickling := s.beginUpload("trickling", file)
	for range 4 {
		steady.send(mebibyte)
		trickling.send(1)
		time.Sleep(config.Limits.Timeout * 2 / 7)
	}
	same(t, http.StatusOK, steady.finish())
	same(t, http.StatusServiceUnavailable, trickling.finish())
}

func TestAFullSpoolDropsAnUploadOfTheTokenThatHoldsMost(t *testing.T) {
	t.Parallel()
	config := configIn(t.TempDir())
	config.Limits.Upload = 11 * mebibyte // so there is room for 44
	s := serveWith(t, config)
	const sent = 8 * mebibyte
	modest := s.with("name=modest&role=writer").beginUpload("modest", largeFile)
	modest.send(sent)
	greedy := s.with("name=greedy&role=writer")
	var held []*upload
	for n := range 4 {
		u := greedy.beginUpload(fmt.Sprint("held", n), largeFile)
		u.send(sent)
		held = append(held, u)
	}
	s.awaitSpooled(5 * sent)

	same(t, http.StatusOK, s.beginUpload("fast", largeFile).finish())
	s.awaitSpooled(4 * sent)
	same(t, http.StatusTooManyRequests, held[0].finish())
	same(t, http.StatusOK, held[1].finish())
	same(t, http.StatusOK, modest.finish())
}

func TestUploadsThatAKilledEngineLeftAreDeleted(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	same(t, nil, os.Mkdir(filepath.Join(dir, "uploads"), 0o700))
	same(t, nil, os.WriteFile(filepath.Join(dir, "uploads", "1"), []byte("half"), 0o600))
	serveWith(t, configIn(dir)).awaitSpooled(0)
}
