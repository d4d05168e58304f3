package lsp

import (
	"context"
	"fmt"
	"sync"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/autocode/autocode/cmd/internal/language"
)

// patience is how long a shutdown waits for checks. A script may send a text and shut down at once.
const patience = 2 * time.Second

// A checker finds diagnostics in the background. Each document has one check running at a time, so
// versions that are typed meanwhile are skipped, and only the newest is ever published.
type checker struct {
	publish publisher

	mu     sync.Mutex // held to publish and to cancel, so that no check does one after the other
	newest map[protocol.DocumentUri]*check
}

type publisher func(uri protocol.DocumentUri, version *protocol.Integer, found []language.Diagnostic)

type check struct {
	cancel context.CancelFunc
	done   chan struct{}
}

func newChecker(publish publisher) *checker {
	return &checker{publish: publish, newest: map[protocol.DocumentUri]*check{}}
}

// start, forget and finish are for one goroutine.
func (c *checker) start(uri protocol.DocumentUri, version protocol.Integer, diagnose func(context.Context) []language.Diagnostic) {
	earlier := c.newest[uri]
	c.forget(uri)
	ctx, cancel := context.WithCancel(context.Background())
	this := &check{cancel, make(chan struct{})}
	c.newest[uri] = this
	go func() {
		defer close(this.done)
		if earlier != nil {
			<-earlier.done
		}
		if ctx.Err() != nil {
			return
		}
		found := safely(ctx, diagnose)
		c.mu.Lock()
		defer c.mu.Unlock()
		if ctx.Err() == nil {
			c.publish(uri, &version, found)
		}
	}()
}

func safely(ctx context.Context, diagnose func(context.Context) []language.Diagnostic) (found []language.Diagnostic) {
	defer func() {
		if cause := recover(); cause != nil {
			found = []language.Diagnostic{{Message: fmt.Sprint("internal error: ", cause)}}
		}
	}()
	return diagnose(ctx)
}

// forget makes sure that nothing more is published of a document's checks so far.
func (c *checker) forget(uri protocol.DocumentUri) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if last := c.newest[uri]; last != nil {
		last.cancel()
		delete(c.newest, uri)
	}
}

// finish waits a little for the checks that are running, and forgets them all.
func (c *checker) finish() {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	for uri, last := range c.newest {
		select {
		case <-last.done:
		case <-ctx.Done():
		}
		c.forget(uri)
	}
}
