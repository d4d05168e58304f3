// Package lsp speaks the Language Server Protocol. Package language has the answers.
//
// One goroutine takes the messages in order, and answers each from the tokens of the document
// as it then stands. Compiling may be slow, so that alone is done aside: see checker.
//
// The types of the messages are glsp's. The framing is our own, since it must outlive a bad message.
package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/url"
	"runtime/debug"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/autocode/autocode/cmd/internal/language"
)

// ErrNoShutdown means that the client left without asking for a shutdown. The protocol gives that exit status 1.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

// A stage is how far a session has come.
type stage int

const (
	starting stage = iota
	serving
	shutDown
)

type server struct {
	*sender
	log     io.Writer
	version string

	stage    stage
	markdown bool // the client can show it in a hover

	requests, notifications map[string]handler
	documents               map[protocol.DocumentUri]*language.Document
	checker                 *checker
}

// Serve talks to one editor, until that sends exit or closes the input. Troubles that
// cannot be put in a response go to log.
func Serve(in io.Reader, out, log io.Writer, version string) error {
	return newServer(out, log, version).serve(in)
}

func newServer(out, log io.Writer, version string) *server {
	s := &server{sender: &sender{out: out}, log: log, version: version}
	s.documents = map[protocol.DocumentUri]*language.Document{}
	s.checker = newChecker(s.publish)
	s.requests = map[string]handler{
		"initialize":                       taking(s.initialize),
		"shutdown":                         s.shutdown,
		"textDocument/hover":               taking(s.hover),
		"textDocument/completion":          taking(s.completion),
		"textDocument/definition":          taking(s.definition),
		"textDocument/references":          taking(s.references),
		"textDocument/documentSymbol":      taking(s.symbols),
		"textDocument/semanticTokens/full": taking(s.semanticTokens),
	}
	s.notifications = map[string]handler{
		"textDocument/didOpen":   taking(s.didOpen),
		"textDocument/didChange": taking(s.didChange),
		"textDocument/didClose":  taking(s.didClose),
	}
	return s
}

func (s *server) serve(in io.Reader) error {
	defer s.checker.finish()
	frames := newFrameReader(in)
	for {
		body, err := frames.next()
		switch {
		case errors.Is(err, errFrame):
			s.reply(nil, nil, refuse(parseError, "%v", err))
			continue
		case errors.Is(err, io.EOF):
			return s.outcome()
		case err != nil:
			return err
		}
		m, bad := parse(body)
		switch {
		case bad != nil:
			s.reply(m.ID, nil, bad)
		case m.Method == "": // a response, though we ask nothing
		case m.Method == "exit":
			return s.outcome()
		case m.ID == nil:
			s.heed(m)
		default:
			result, bad := s.answer(m)
			s.reply(m.ID, result, bad)
		}
	}
}

func (s *server) outcome() error {
	if s.stage != shutDown {
		return ErrNoShutdown
	}
	return nil
}

func (s *server) answer(m message) (any, *refusal) {
	initializes := m.Method == "initialize"
	switch {
	case s.stage == starting && !initializes:
		return nil, refuse(serverNotInitialized, "the first request must be initialize")
	case s.stage == serving && initializes:
		return nil, refuse(invalidRequest, "the server is initialized already")
	case s.stage == shutDown:
		return nil, refuse(invalidRequest, "the server has shut down")
	case s.requests[m.Method] == nil:
		return nil, refuse(methodNotFound, "there is no method %q", m.Method)
	}
	return s.call(s.requests[m.Method], m)
}

// heed drops a notification that is unknown or untimely, as the protocol says.
func (s *server) heed(m message) {
	h := s.notifications[m.Method]
	if h == nil || s.stage != serving {
		return
	}
	if _, bad := s.call(h, m); bad != nil {
		fmt.Fprintf(s.log, "autocode: %s: %s\n", m.Method, bad.Message)
	}
}

func (s *server) call(h handler, m message) (result any, bad *refusal) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(s.log, "autocode: %s: %v\n%s", m.Method, cause, debug.Stack())
			bad = refuse(internalError, "internal error: %v", cause)
		}
	}()
	return h(m.Params)
}

// initializeParams has only what we use, so that no later version of the rest can be refused.
type initializeParams struct {
	Capabilities struct {
		TextDocument struct {
			Hover protocol.HoverClientCapabilities
		}
	}
}

func (s *server) initialize(p initializeParams) any {
	s.stage = serving
	formats := p.Capabilities.TextDocument.Hover.ContentFormat
	s.markdown = len(formats) > 0 && formats[0] == protocol.MarkupKindMarkdown
	return protocol.InitializeResult{
		ServerInfo: &protocol.InitializeResultServerInfo{Name: "autocode", Version: &s.version},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:       protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull)},
			HoverProvider:          true,
			CompletionProvider:     &protocol.CompletionOptions{TriggerCharacters: language.Triggers()},
			DefinitionProvider:     true,
			ReferencesProvider:     true,
			DocumentSymbolProvider: true,
			SemanticTokensProvider: protocol.SemanticTokensOptions{Legend: legend(), Full: true},
		},
	}
}

func (s *server) shutdown(json.RawMessage) (any, *refusal) {
	s.stage = shutDown
	s.checker.finish()
	return nil, nil
}

func (s *server) didOpen(p protocol.DidOpenTextDocumentParams) any {
	item := p.TextDocument
	s.keep(item.URI, item.Version, language.Open(nameOf(item.URI), item.LanguageID, item.Text))
	return nil
}

// nameOf returns the path in a URI. The server opens no files, so only its ending matters.
func nameOf(uri protocol.DocumentUri) string {
	u, err := url.Parse(uri)
	if err != nil || u.Path == "" {
		return uri
	}
	return u.Path
}

type didChangeParams struct {
	TextDocument   protocol.VersionedTextDocumentIdentifier
	ContentChanges []protocol.TextDocumentContentChangeEvent
}

// didChange takes changes to ranges too, although the server asks for whole texts.
func (s *server) didChange(p didChangeParams) any {
	d := s.documents[p.TextDocument.URI]
	if d == nil {
		return nil
	}
	text := d.Text()
	for _, change := range p.ContentChanges {
		if change.Range == nil {
			text = change.Text
		} else {
			text = language.Replace(text, language.Range{Start: position(change.Range.Start), End: position(change.Range.End)}, change.Text)
		}
	}
	s.keep(p.TextDocument.URI, p.TextDocument.Version, d.WithText(text))
	return nil
}

func (s *server) keep(uri protocol.DocumentUri, version protocol.Integer, d *language.Document) {
	s.documents[uri] = d
	s.checker.start(uri, version, d.Diagnostics)
}

func (s *server) didClose(p protocol.DidCloseTextDocumentParams) any {
	delete(s.documents, p.TextDocument.URI)
	s.checker.forget(p.TextDocument.URI)
	s.publish(p.TextDocument.URI, nil, nil)
	return nil
}
