//go:build !js

package workbench

import (
	"context"
	"embed"
	"errors"
	"io"
	"io/fs"
	"net"
	"net/http"
	"runtime"
	"strings"
	"time"
)

//go:embed page
var files embed.FS

const (
	timeLimit = 15 * time.Second // for one request, its wait for a turn included
	policy    = "default-src 'self'; img-src 'self' blob: data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)

// Serve answers requests until the context ends.
func Serve(ctx context.Context, listener net.Listener) error {
	address, _ := listener.Addr().(*net.TCPAddr)
	server := &http.Server{
		Handler:        handler(address != nil && address.IP.IsLoopback(), timeLimit),
		BaseContext:    func(net.Listener) context.Context { return ctx },
		ReadTimeout:    timeLimit,
		WriteTimeout:   2 * timeLimit,
		IdleTimeout:    time.Minute,
		MaxHeaderBytes: 16 << 10,
	}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func handler(loopback bool, limit time.Duration) http.Handler {
	page, _ := fs.Sub(files, "page")
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(page))
	mux.Handle("POST /api/{method}", http.NewCrossOriginProtection().Handler(api(limit)))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// Another site could point its own name at this address, and so pass for the same origin.
		if loopback && !isLoopback(r.Host) {
			http.Error(w, "this server answers only to localhost", http.StatusForbidden)
			return
		}
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
		w.Header().Set("Cache-Control", "no-cache")
		mux.ServeHTTP(w, r)
	})
}

func isLoopback(hostPort string) bool {
	host, _, err := net.SplitHostPort(hostPort)
	if err != nil {
		host = strings.Trim(hostPort, "[]")
	}
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

func api(limit time.Duration) http.HandlerFunc {
	// Enough turns that a page's runs, one for each machine, leave one for its editor.
	turns := make(chan struct{}, max(runtime.NumCPU(), 6))
	return func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
		if err != nil {
			http.Error(w, errFileTooBig.Error(), http.StatusRequestEntityTooLarge)
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), limit)
		defer cancel()
		var answer []byte
		select {
		case turns <- struct{}{}:
			defer func() { <-turns }()
			answer, err = Answer(ctx, r.PathValue("method"), body)
		case <-ctx.Done():
		}
		switch {
		case ctx.Err() != nil:
			http.Error(w, "that took longer than the workbench allows; the command line has no such limit", http.StatusServiceUnavailable)
		case errors.Is(err, errTooBig), errors.Is(err, errFileTooBig):
			http.Error(w, err.Error(), http.StatusRequestEntityTooLarge)
		case err != nil:
			http.Error(w, err.Error(), http.StatusBadRequest)
		default:
			w.Header().Set("Content-Type", "application/json")
			w.Write(answer)
		}
	}
}
