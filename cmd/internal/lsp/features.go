package lsp

import (
	"fmt"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/autocode/autocode/cmd/internal/language"
	"github.com/autocode/autocode/frontends"
)

// kinds says what the protocol calls each kind of token. Only names have a kind of symbol.
var kinds = [...]struct {
	token      string
	completion protocol.CompletionItemKind
	symbol     protocol.SymbolKind
}{
	frontends.Keyword:    {"keyword", protocol.CompletionItemKindKeyword, 0},
	frontends.Function:   {"function", protocol.CompletionItemKindFunction, 0},
	frontends.Operator:   {"operator", protocol.CompletionItemKindOperator, 0},
	frontends.Number:     {"number", protocol.CompletionItemKindValue, 0},
	frontends.Text:       {"string", protocol.CompletionItemKindText, 0},
	frontends.Comment:    {"comment", protocol.CompletionItemKindText, 0},
	frontends.Variable:   {"variable", protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
	frontends.Label:      {"label", protocol.CompletionItemKindReference, protocol.SymbolKindKey},
	frontends.Subprogram: {"method", protocol.CompletionItemKindMethod, protocol.SymbolKindFunction},
}

func position(p protocol.Position) language.Position {
	return language.Position{Line: int(p.Line), Character: int(p.Character)}
}

func span(r language.Range) protocol.Range {
	return protocol.Range{
		Start: protocol.Position{Line: uint32(r.Start.Line), Character: uint32(r.Start.Character)},
		End:   protocol.Position{Line: uint32(r.End.Line), Character: uint32(r.End.Character)},
	}
}

// document returns an empty one if the editor has not opened it.
func (s *server) document(id protocol.TextDocumentIdentifier) *language.Document {
	if d := s.documents[id.URI]; d != nil {
		return d
	}
	return language.Open("", "", "")
}

func (s *server) publish(uri protocol.DocumentUri, version *protocol.Integer, found []language.Diagnostic) {
	all := []protocol.Diagnostic{}
	for _, d := range found {
		severity := protocol.DiagnosticSeverityError
		if d.Warning {
			severity = protocol.DiagnosticSeverityWarning
		}
		all = append(all, protocol.Diagnostic{Range: span(d.Range), Severity: &severity, Source: new("autocode"), Message: d.Message})
	}
	params := map[string]any{"uri": uri, "diagnostics": all}
	if version != nil {
		params["version"] = version
	}
	s.notify("textDocument/publishDiagnostics", params)
}

func (s *server) hover(p protocol.HoverParams) any {
	e := s.document(p.TextDocument).Explain(position(p.Position))
	if e == nil {
		return nil
	}
	return protocol.Hover{Range: new(span(e.Range)), Contents: describe(s.markdown, e.Entries...)}
}

func (s *server) completion(p protocol.CompletionParams) any {
	d := s.document(p.TextDocument)
	complete := d.Complete
	if p.Context != nil && p.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter {
		complete = d.CompleteSymbol // a list of every word would be in the way after each =
	}
	// It is incomplete, since what an item replaces depends on all that has been typed.
	list := protocol.CompletionList{IsIncomplete: true, Items: []protocol.CompletionItem{}}
	for i, c := range complete(position(p.Position)) {
		item := protocol.CompletionItem{
			Label:      c.Text,
			Kind:       new(kinds[c.Kind].completion),
			FilterText: &c.Spelling,
			SortText:   new(fmt.Sprintf("%06d", i)),
			TextEdit:   protocol.TextEdit{Range: span(c.Replaces), NewText: c.Text},
		}
		if c.Entry != nil {
			item.Detail = &c.Entry.Form
			item.Documentation = c.Entry.Meaning
		}
		list.Items = append(list.Items, item)
	}
	return list
}

func (s *server) definition(p protocol.DefinitionParams) any {
	return locations(p.TextDocument.URI, s.document(p.TextDocument).Definitions(position(p.Position)))
}

func (s *server) references(p protocol.ReferenceParams) any {
	d := s.document(p.TextDocument)
	mentions := d.References(position(p.Position))
	if !p.Context.IncludeDeclaration {
		defining := map[language.Range]bool{}
		for _, t := range d.Definitions(position(p.Position)) {
			defining[t.Range] = true
		}
		mentions = slices.DeleteFunc(mentions, func(t language.Token) bool { return defining[t.Range] })
	}
	return locations(p.TextDocument.URI, mentions)
}

func locations(uri protocol.DocumentUri, tokens []language.Token) []protocol.Location {
	all := []protocol.Location{}
	for _, t := range tokens {
		all = append(all, protocol.Location{URI: uri, Range: span(t.Range)})
	}
	return all
}

func (s *server) symbols(p protocol.DocumentSymbolParams) any {
	all := []protocol.SymbolInformation{}
	for _, t := range s.document(p.TextDocument).Symbols() {
		place := protocol.Location{URI: p.TextDocument.URI, Range: span(t.Range)}
		all = append(all, protocol.SymbolInformation{Name: t.Name, Kind: kinds[t.Kind].symbol, Location: place})
	}
	return all
}

// legend numbers the types of token as package frontends does. There is one modifier.
func legend() protocol.SemanticTokensLegend {
	l := protocol.SemanticTokensLegend{TokenModifiers: []string{"definition"}}
	for _, k := range kinds {
		l.TokenTypes = append(l.TokenTypes, k.token)
	}
	return l
}

// semanticTokens gives five numbers for each: its line and start, counted from those of the
// token before, and then its length, type and modifiers.
func (s *server) semanticTokens(p protocol.SemanticTokensParams) any {
	data := []protocol.UInteger{}
	var previous protocol.Position
	for _, t := range s.document(p.TextDocument).Tokens() {
		r := span(t.Range)
		if r.Start.Line != previous.Line {
			previous.Character = 0
		}
		var modifiers uint32
		if t.Defines {
			modifiers = 1
		}
		data = append(data, r.Start.Line-previous.Line, r.Start.Character-previous.Character,
			r.End.Character-r.Start.Character, uint32(t.Kind), modifiers)
		previous = r.Start
	}
	return protocol.SemanticTokens{Data: data}
}
