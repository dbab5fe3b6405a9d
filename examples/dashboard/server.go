package main

import (
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"path"
	"strconv"
	"strings"
	"time"
)

//go:embed web
var web embed.FS

const (
	// The page may load only its own files. Trusted Types make the browser
	// refuse innerHTML and its like, so that text from the air cannot become markup.
	contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

	// clientTimeout is how long a browser may stall before it is dropped.
	clientTimeout = 10 * time.Second
	// shutdownGrace is how long a stalled one may delay the exit.
	shutdownGrace = time.Second
)

// serve answers requests until ctx is done.
func serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler:           handler,
		BaseContext:       func(net.Listener) context.Context { return ctx }, // ends the event streams
		ReadHeaderTimeout: clientTimeout,
		WriteTimeout:      clientTimeout,
		IdleTimeout:       clientTimeout,
	}
	stopped := make(chan error, 1)
	go func() { stopped <- server.Serve(listener) }()
	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}

// newHandler serves the page, its events and the waterfall. listen is the address as
// the user gave it.
func newHandler(h *hub, rows waterfall, listen string) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /events", h.stream)
	mux.Handle("GET /waterfall", rows)
	mux.HandleFunc("GET /", func(w http.ResponseWriter, r *http.Request) {
		http.ServeFileFS(w, r, web, path.Join("web", r.URL.Path))
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("Cache-Control", "no-store")
		if !knownHost(r.Host, listen) {
			http.Error(w, "Unknown host. Use localhost, an IP address, or the name given to -listen.", http.StatusMisdirectedRequest)
			return
		}
		mux.ServeHTTP(w, r)
	})
}

// knownHost refuses DNS rebinding, in which another site points its own name
// at this machine so that its scripts may read the events.
func knownHost(host, listen string) bool {
	name := hostname(host)
	_, err := netip.ParseAddr(name)
	return err == nil || name == "localhost" || (name != "" && name == hostname(listen))
}

func hostname(address string) string {
	return strings.ToLower((&url.URL{Host: address}).Hostname())
}

// A waterfall returns the rows of the spectrum that are numbered from first on.
// They would make a snapshot ten times as large, so a page asks for those it lacks.
type waterfall func(first int64) []spectrumRow

func (rows waterfall) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	first, err := strconv.ParseInt(cmp.Or(r.FormValue("from"), "0"), 10, 64)
	if err != nil {
		http.Error(w, "from must be the number of a row.", http.StatusBadRequest)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(rows(first)) // fails only if the browser has gone
}

// stream sends snapshots as server-sent events.
func (h *hub) stream(w http.ResponseWriter, r *http.Request) {
	// Another site's page could not read them, but could use up the places.
	if from := r.Header.Get("Sec-Fetch-Site"); from == "cross-site" || from == "same-site" {
		http.Error(w, "The events are for the dashboard's own page.", http.StatusForbidden)
		return
	}
	queue, ok := h.join()
	if !ok {
		http.Error(w, fmt.Sprintf("There are already %d viewers.", maxClients), http.StatusServiceUnavailable)
		return
	}
	defer h.leave(queue)

	w.Header().Set("Content-Type", "text/event-stream")
	control := http.NewResponseController(w)
	for control.Flush() == nil {
		select {
		case <-r.Context().Done():
			return
		case data := <-queue:
			if control.SetWriteDeadline(time.Now().Add(clientTimeout)) != nil {
				return
			}
			fmt.Fprintf(w, "data: %s\n\n", data) // a failure shows in Flush
		}
	}
}
