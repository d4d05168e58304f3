package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/autocode/autocode/cmd/internal/language"
)

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func request(id int, method, params string) string {
	return frame(fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, id, method, params))
}

func notification(method, params string) string {
	return frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params))
}

func opening(text string) string {
	quoted, _ := json.Marshal(text)
	return notification("textDocument/didOpen", `{"textDocument":{"uri":"file:///a%20b.lz","version":1,"text":`+string(quoted)+`}}`)
}

func at(line, character int) string {
	return fmt.Sprintf(`{"textDocument":{"uri":"file:///a%%20b.lz"},"position":{"line":%d,"character":%d}}`, line, character)
}

var (
	initialize = request(1, "initialize", "{}")
	shutdown   = request(99, "shutdown", "null")
	exit       = notification("exit", "null")
)

// talk returns the server's last result or error for each ID, and its last parameters for each method.
func talk(t *testing.T, input ...string) (map[string]string, error) {
	t.Helper()
	var out strings.Builder
	s := newServer(&out, io.Discard, "test")
	s.requests["panic"] = func(json.RawMessage) (any, *refusal) { panic("on purpose") }
	outcome := s.serve(strings.NewReader(strings.Join(input, "")))
	said := map[string]string{}
	frames := newFrameReader(strings.NewReader(out.String()))
	for {
		body, err := frames.next()
		if err == io.EOF {
			return said, outcome
		}
		m, bad := parse(body)
		if err != nil || bad != nil {
			t.Fatalf("the server sent %q", body)
		}
		said[string(m.ID)+m.Method] = string(slices.Concat(m.Result, m.Error, m.Params))
	}
}

func expect(t *testing.T, said, want map[string]string) {
	t.Helper()
	for key, part := range want {
		if !strings.Contains(said[key], part) {
			t.Errorf("%s: got %s, want %s", key, said[key], part)
		}
	}
}

func TestLifeCycle(t *testing.T) {
	said, err := talk(t, request(-5, "shutdown", "null"), opening("@"), initialize, request(2, "initialize", "{}"),
		shutdown, request(3, "textDocument/hover", at(0, 0)), exit, request(4, "shutdown", "null"))
	want := map[string]string{"-5": "-32002", "1": "hoverProvider", "2": "-32600", "99": "null", "3": "-32600"}
	expect(t, said, want)
	if err != nil || len(said) != len(want) {
		t.Errorf("got %v, and %v", said, err)
	}
	for _, ending := range []string{exit, "", "Content-Length: 9\r\n\r\n{"} {
		if _, err := talk(t, initialize, ending); err != ErrNoShutdown {
			t.Errorf("after %q: got %v", ending, err)
		}
	}
}

func TestBadMessagesDoNotEndTheServer(t *testing.T) {
	for _, c := range []struct{ input, id, want string }{
		{frame("{"), "null", "-32700"},
		{frame(""), "null", "-32700"},
		{frame(strings.Repeat("[", 100000)), "null", "-32700"},
		{frame("[1]"), "null", "-32600"},
		{frame(`{"id":"a","method":5}`), `"a"`, "-32600"},
		{"Content-Length: many\r\n\r\n{}", "null", "-32700"},
		{"Content-Length: -2\r\n\r\n{}", "null", "-32700"},
		{"Content-Length: 99999999999999999999999\r\n\r\n{}", "null", "-32700"},
		{"Content-Length: 3\r\n\r\n{\"id\":7}", "null", "-32700"},
		{"Content-Length: 9\r\n\r\n{}", "null", "-32700"},
		{"Content-Length: 9000\r\n\r\n{}", "null", "-32700"},
		{"Content-Type: text\r\n\r\n{}", "null", "-32700"},
		{strings.Repeat("\x00\xff", 5000), "null", ""},
		{"content-length:21\nContent-Type: x\n\n" + `{"id":2,"method":"x"}`, "2", "-32601"},
		{request(2, "panic", "{}"), "2", "-32603"},
		{request(2, "textDocument/hover", "5"), "2", "-32602"},
		{request(2, "textDocument/hover", at(-1, 0)), "2", "-32602"},
		{request(2, "textDocument/hover", at(0, 0)), "2", "null"},
		{opening("\x00((") + request(2, "textDocument/definition", at(900, 900)), "2", "[]"},
		{notification("textDocument/didChange", "[]") + notification("$/cancelRequest", "{}"), "null", ""},
	} {
		said, err := talk(t, initialize, c.input, shutdown, exit)
		if err != nil || !strings.Contains(said[c.id], c.want) {
			t.Errorf("after %.60q: got %q, and %v; want %s", c.input, said[c.id], err, c.want)
		}
	}
}

func TestFeatures(t *testing.T) {
	said, _ := talk(t, initialize, opening("\ufeff1 x = 2, #😀\r\nSP 1,"),
		request(2, "textDocument/semanticTokens/full", at(0, 0)),
		request(3, "textDocument/definition", at(1, 3)),
		request(4, "textDocument/references", at(0, 1)),
		request(5, "textDocument/hover", at(1, 0)),
		request(6, "textDocument/documentSymbol", at(0, 0)),
		notification("textDocument/didChange", `{"textDocument":{"uri":"file:///a%20b.lz","version":2},"contentChanges":[
			{"range":{"start":{"line":1,"character":3},"end":{"line":1,"character":4}},"text":"7"}]}`),
		request(7, "textDocument/completion", at(1, 1)), shutdown)
	expect(t, said, map[string]string{
		"2":                               `[0,1,1,7,1,0,2,1,6,1,`, // a label after the mark, and a variable, both defined here
		"3":                               `{"start":{"line":0,"character":1},"end":{"line":0,"character":2}}}]`,
		"4":                               `lz","range":{"start":{"line":1,"character":3}`,
		"5":                               `"kind":"plaintext","value":"SP`,
		"6":                               `"name":"x","kind":13`,
		"7":                               `"newText":"STOP"`,
		"textDocument/publishDiagnostics": `"version":2`,
	})
	expect(t, said, map[string]string{"2": `,3,5,0,1,0,2,0,0,`, "textDocument/publishDiagnostics": `"severity":1`}) // the comment has 3 units

	said, _ = talk(t, initialize, opening("@"), notification("textDocument/didClose", at(0, 0)), shutdown)
	expect(t, said, map[string]string{"textDocument/publishDiagnostics": `"diagnostics":[]`})
}

func TestOnlyTheNewestCheckIsPublished(t *testing.T) {
	published := make(chan string, 4)
	c := newChecker(func(uri protocol.DocumentUri, version *protocol.Integer, found []language.Diagnostic) {
		published <- fmt.Sprint(uri, *version, " ", len(found))
	})
	begun, release := make(chan struct{}), make(chan struct{})
	c.start("slow", 1, func(context.Context) []language.Diagnostic {
		close(begun)
		<-release
		return nil
	})
	<-begun
	c.start("slow", 2, func(context.Context) []language.Diagnostic {
		t.Error("a version was checked after it had been replaced")
		return nil
	})
	c.start("slow", 3, func(context.Context) []language.Diagnostic { return nil })
	c.start("other", 1, func(context.Context) []language.Diagnostic { panic("on purpose") })
	got := []string{<-published}
	close(release)
	got = append(got, <-published)
	c.finish()
	if want := []string{"other1 1", "slow3 0"}; !slices.Equal(got, want) || len(published) > 0 {
		t.Errorf("published %q and %d more, want %q", got, len(published), want)
	}
}
