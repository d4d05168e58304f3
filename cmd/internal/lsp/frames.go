package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strconv"
	"sync"
)

const (
	maxMessage = 64 << 20 // bytes: the largest assembly text, with every character escaped
	maxHeader  = 256      // bytes that are kept of the end of a line
	noLength   = -1
)

var (
	errFrame = errors.New("a message needs a Content-Length header that gives its true length, of at most 64 MiB")

	// lengthHeader may have anything before it, such as the end of a message that was longer than it said.
	lengthHeader = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)content-length:[ \t]*(\d+)\s*$`) })
)

// A frameReader cuts a stream into messages. After a bad one it finds its place again at the next
// Content-Length header. It watches for that everywhere, since no line of sound JSON can end like one.
type frameReader struct {
	in     *bufio.Reader
	line   []byte // the end of the line so far
	length int    // from a header whose message is still to come, or noLength
}

func newFrameReader(in io.Reader) *frameReader {
	return &frameReader{in: bufio.NewReader(in), length: noLength}
}

// next returns the body of a message. It may be called again after errFrame.
func (r *frameReader) next() ([]byte, error) {
	if err := r.readHeaders(); err != nil {
		return nil, err
	}
	length := r.length
	r.length = noLength
	if length == noLength || length > maxMessage {
		return nil, errFrame
	}
	var body []byte
	for len(body) < length {
		b, _, err := r.readByte()
		if err != nil {
			return nil, err
		}
		if r.length != noLength {
			return nil, errFrame // the next message has begun
		}
		body = append(body, b)
	}
	if json.Valid(body) {
		r.line = nil // otherwise it may end with the start of a header
	}
	return body, nil
}

// readHeaders reads up to the blank line that ends them.
func (r *frameReader) readHeaders() error {
	begun := r.length != noLength
	for {
		b, blank, err := r.readByte()
		if err != nil || blank && begun {
			return err
		}
		begun = begun || b != '\r' && b != '\n'
	}
}

// readByte reports whether the byte ends a blank line, and notes the length if it ends that header.
func (r *frameReader) readByte() (b byte, blank bool, err error) {
	b, err = r.in.ReadByte()
	if err != nil {
		return 0, false, err
	}
	if b != '\n' {
		r.line = append(r.line[max(len(r.line)-maxHeader, 0):], b)
		return b, false, nil
	}
	if m := lengthHeader().FindSubmatch(r.line); m != nil {
		r.length, _ = strconv.Atoi(string(m[1])) // too many digits give the largest int
	}
	blank = len(bytes.TrimSpace(r.line)) == 0
	r.line = nil
	return b, blank, nil
}
