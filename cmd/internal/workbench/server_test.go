//go:build !js

package workbench

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

func TestServer(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	const (
		job   = `{"dialect": "whirlwind", "machine": "mercury", "source": `
		good  = job + `"x = 2, PRINT x. STOP"}`
		loop  = job + `"1 x = -x, SP 1, STOP"}`
		flood = job + `"1 PRINT x. SP 1, STOP", "orders": 90000000}`
	)
	for name, c := range map[string]struct {
		path, host, origin, body string
		status                   int
		holds                    string
	}{
		"page":           {path: "/", status: 200, holds: "<title>autocode"},
		"run":            {path: "/api/run", origin: "http://localhost:1954", body: good, status: 200, holds: "X=+.20000000+01"},
		"refused":        {path: "/api/build", body: job + `"SP 7, STOP"}`, status: 200, holds: `"refused":true`},
		"long page":      {path: "/api/step", body: flood, status: 200, holds: "The rest is not shown"},
		"other origin":   {path: "/api/run", origin: "http://other.test", body: good, status: 403},
		"other name":     {path: "/api/run", host: "other.test:1954", origin: "http://other.test:1954", body: good, status: 403},
		"too big":        {path: "/api/run", body: job + `"` + strings.Repeat(" ", maxRequest) + `"}`, status: 413},
		"too long":       {path: "/api/run", body: loop, status: 503},
		"not JSON":       {path: "/api/run", body: "x", status: 400},
		"no such method": {path: "/api/format", body: good, status: 400},
		"no tapes":       {path: "/api/tape", body: strings.Replace(good, "mercury", "reference", 1), status: 400},
		"backwards":      {path: "/api/step", body: `{"orders": -1}`, status: 400},
		"not the page's": {path: "/server.go", status: 404},
	} {
		method, limit := http.MethodPost, time.Minute
		if c.body == "" {
			method = http.MethodGet
		} else if c.body == loop {
			limit = time.Millisecond
		}
		r, w := httptest.NewRequest(method, "http://localhost:1954"+c.path, strings.NewReader(c.body)), httptest.NewRecorder()
		if c.host != "" {
			r.Host = c.host
		}
		if c.origin != "" {
			r.Header.Set("Origin", c.origin)
		}
		handler(true, limit).ServeHTTP(w, r)
		if w.Code != c.status || !strings.Contains(w.Body.String(), c.holds) {
			t.Errorf("%s: got %d %.200s", name, w.Code, w.Body)
		}
	}
}
