package lsp

import (
	"encoding/json"
	"fmt"
	"io"
	"sync"
)

const rpcVersion = "2.0"

// A message is a request, or without an ID a notification, or without a method a response.
type message struct {
	ID     json.RawMessage `json:"id"`
	Method string          `json:"method"`
	Params json.RawMessage `json:"params"`
	Result json.RawMessage `json:"result"`
	Error  json.RawMessage `json:"error"`
}

// The codes of errors, from JSON-RPC and the protocol.
const (
	parseError           = -32700
	invalidRequest       = -32600
	methodNotFound       = -32601
	invalidParams        = -32602
	internalError        = -32603
	serverNotInitialized = -32002
)

// A refusal is the error in a response.
type refusal struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func refuse(code int, format string, args ...any) *refusal {
	return &refusal{code, fmt.Sprintf(format, args...)}
}

// parse keeps the ID of a bad message if it can.
func parse(body []byte) (m message, bad *refusal) {
	if !json.Valid(body) {
		return m, refuse(parseError, "the message is not JSON")
	}
	err := json.Unmarshal(body, &m)
	isResponse := m.Result != nil || m.Error != nil
	if err != nil || m.Method == "" && !isResponse {
		return m, refuse(invalidRequest, "a message must be an object that names a method")
	}
	return m, nil
}

// A handler obeys a request or a notification.
type handler func(params json.RawMessage) (result any, bad *refusal)

// taking makes a handler of a function that knows the type of its parameters.
func taking[P any](f func(P) any) handler {
	return func(params json.RawMessage) (any, *refusal) {
		var p P
		if err := json.Unmarshal(params, &p); err != nil {
			return nil, refuse(invalidParams, "bad parameters: %v", err)
		}
		return f(p), nil
	}
}

// A sender writes whole messages, for any goroutine. It ignores errors: a client
// that has gone has closed the input too, and that ends the server.
type sender struct {
	mu  sync.Mutex
	out io.Writer
}

func (s *sender) reply(id json.RawMessage, result any, bad *refusal) {
	if bad != nil {
		s.send(map[string]any{"id": id, "error": bad})
	} else {
		s.send(map[string]any{"id": id, "result": result})
	}
}

func (s *sender) notify(method string, params any) {
	s.send(map[string]any{"method": method, "params": params})
}

func (s *sender) send(fields map[string]any) {
	fields["jsonrpc"] = rpcVersion
	body, _ := json.Marshal(fields) // they are plain data
	s.mu.Lock()
	defer s.mu.Unlock()
	fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
}
