package lsp

import (
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/autocode/autocode/frontends"
)

// describe sets out entries of a card for a hover.
func describe(markdown bool, entries ...*frontends.Entry) protocol.MarkupContent {
	kind := protocol.MarkupKindPlainText
	code, prose := asItIs, asItIs
	if markdown {
		kind = protocol.MarkupKindMarkdown
		code, prose = fenced, escaped
	}
	var paragraphs []string
	for _, e := range entries {
		paragraphs = append(paragraphs, code(e.Form), prose(e.Meaning))
		if e.ASCII != "" && e.ASCII != e.Word {
			paragraphs = append(paragraphs, prose("In ASCII: "+e.ASCII))
		}
		if e.Example != "" {
			paragraphs = append(paragraphs, "Example:\n"+code(strings.TrimRight(e.Example, "\n")))
		}
		paragraphs = append(paragraphs, prose("Source: "+e.Section))
	}
	return protocol.MarkupContent{Kind: kind, Value: strings.Join(paragraphs, "\n\n")}
}

func asItIs(text string) string { return text }

func fenced(text string) string { return "```\n" + text + "\n```" }

// escaped keeps signs such as * from being taken for emphasis.
func escaped(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if strings.ContainsRune("\\`*_[<~", r) {
			safe.WriteByte('\\')
		}
		safe.WriteRune(r)
	}
	return safe.String()
}
