package main

import (
	"bytes"
	"context"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"
)

func request(handler http.Handler, method, host, path string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(method, path, nil)
	r.Host = host
	w := httptest.NewRecorder()
	handler.ServeHTTP(w, r)
	return w
}

func TestRequests(t *testing.T) {
	handler := newHandler(new(hub), new(spectrum).from, "shack.test:8025")
	for _, c := range []struct {
		method, host, path string
		want               int
	}{
		{"GET", "127.0.0.1:8025", "/", http.StatusOK},
		{"GET", "[::1]:8025", "/app.js", http.StatusOK},
		{"GET", "LocalHost", "/style.css", http.StatusOK},
		{"GET", "shack.test:8025", "/", http.StatusOK},
		{"GET", "localhost", "/waterfall", http.StatusOK},
		{"GET", "localhost", "/waterfall?from=7", http.StatusOK},
		{"GET", "localhost", "/waterfall?from=top", http.StatusBadRequest},
		{"GET", "other.test:8025", "/", http.StatusMisdirectedRequest},
		{"GET", "localhost.other.test", "/events", http.StatusMisdirectedRequest},
		{"GET", "127.0.0.1.other.test", "/events", http.StatusMisdirectedRequest},
		{"GET", "", "/", http.StatusMisdirectedRequest},
		{"GET", "localhost", "/main.go", http.StatusNotFound},
		{"POST", "localhost", "/", http.StatusMethodNotAllowed},
	} {
		w := request(handler, c.method, c.host, c.path)
		if policy := w.Header().Get("Content-Security-Policy"); w.Code != c.want || policy != contentPolicy {
			t.Errorf("%s %s%s: status %d, want %d; policy %q", c.method, c.host, c.path, w.Code, c.want, policy)
		}
	}
}

func TestAnotherSiteGetsNoEvents(t *testing.T) {
	r := httptest.NewRequest("GET", "http://localhost/events", nil)
	r.Header.Set("Sec-Fetch-Site", "cross-site")
	w := httptest.NewRecorder()
	newHandler(new(hub), nil, "").ServeHTTP(w, r)
	if w.Code != http.StatusForbidden {
		t.Errorf("status %d", w.Code)
	}
}

func TestClientsAreBounded(t *testing.T) {
	var h hub
	var last chan []byte
	for range maxClients {
		last, _ = h.join()
	}
	if w := request(newHandler(&h, nil, ""), "GET", "localhost", "/events"); w.Code != http.StatusServiceUnavailable {
		t.Errorf("one client too many: status %d", w.Code)
	}
	h.leave(last)
	if _, ok := h.join(); !ok {
		t.Error("a place that was given up cannot be taken")
	}
}

func TestStalledBrowserHoldsUpNothing(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	var h hub
	stopped := make(chan error)
	go func() { stopped <- serve(ctx, listener, newHandler(&h, nil, "")) }()

	conn, err := net.Dial("tcp", listener.Addr().String())
	must(t, err)
	defer conn.Close()
	must(t, conn.SetDeadline(time.Now().Add(patience)))
	fmt.Fprint(conn, "GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n")
	_, err = conn.Read(make([]byte, 1)) // it has joined, and reads no more
	must(t, err)

	other, _ := h.join()
	large := bytes.Repeat([]byte("x"), 16<<20) // more than a socket holds
	for range 1000 {
		h.publish(large)
	}
	h.publish([]byte("latest"))
	if got := <-other; string(got) != "latest" {
		t.Errorf("another client got an old snapshot of %d bytes", len(got))
	}
	cancel()
	must(t, <-stopped)
}
