package workbench

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// A line of IR or of machine code, and the line of the source from which it came.
type line struct {
	Text string `json:"text"`
	From int    `json:"from"`

	// A line of code that makes words has the address of the first, and that word.
	Address string `json:"address,omitempty"`
	Word    string `json:"word,omitempty"`
	Altered bool   `json:"altered,omitempty"` // the program has stored that word over the one in the text
	Next    bool   `json:"next,omitempty"`    // it is the next order to be obeyed
}

// isBare reports whether a program is a tape or a core image, with no text behind it.
func isBare(p *autocode.Program) bool { return p.Assembly() == "" }

var irPosition = regexp.MustCompile(`\s+@(\d+):\d+$`)

// listIR returns no lines for a program that was not compiled.
func listIR(p *autocode.Program) []line {
	lines := []line{}
	inSource := true
	for text := range strings.Lines(strings.TrimSpace(p.IR())) {
		text = strings.TrimSuffix(text, "\n")
		if file, names := strings.CutPrefix(text, "file "); names {
			inSource = file == strconv.Quote(sourceName)
			continue
		}
		l := line{Text: irPosition.ReplaceAllString(text, "")}
		if at := irPosition.FindStringSubmatch(text); at != nil && inSource {
			l.From, _ = strconv.Atoi(at[1])
		}
		lines = append(lines, l)
	}
	return lines
}

// listCode lists a program as it is loaded.
func listCode(p *autocode.Program) ([]line, error) {
	model, err := autocode.Model(p.Machine)
	if err != nil {
		return nil, err
	}
	if !isBare(p) {
		return listAssembly(p, model, nil)
	}
	s, err := p.Start(autocode.RunOptions{})
	if err != nil {
		return nil, err
	}
	return listStore(model, s, false), nil
}

// listAssembly gives each line its address and word. With a session, the words are those that
// its machine now holds, except in the overlays that are away on the drum.
func listAssembly(p *autocode.Program, model *machines.Model, s *autocode.Session) ([]line, error) {
	assembled, err := model.Assemble(sourceName, p.Assembly())
	if err != nil {
		return nil, err
	}
	var lines []line
	for text := range strings.Lines(p.Assembly()) {
		text = strings.TrimRight(text, "\r\n")
		lines = append(lines, line{Text: strings.Replace(text, "\t", "    ", 1)})
	}
	for _, at := range p.Places() {
		if at.File == sourceName {
			lines[at.Assembly-1].From = at.Line
		}
	}
	// A filler comes before its line's own word, which therefore replaces it here.
	for _, made := range assembled.Lines {
		word := made.Words[0]
		if s != nil && s.Place(made.Address).Assembly == made.Number {
			word = s.Machine().Examine(made.Address)
		}
		l := &lines[made.Number-1]
		l.Address = model.Address(made.Address)
		l.Word = model.Word(word)
		l.Altered = word != made.Words[0]
	}
	return lines, nil
}

// listStore writes what a machine holds as orders, leaving out the words that are clear. The first
// of a run of those stays, since it may well be an order to stop.
func listStore(model *machines.Model, s *autocode.Session, markNext bool) []line {
	m := s.Machine()
	lines := []line{}
	for address := range model.Addresses {
		word := m.Examine(address)
		isNext := markNext && address == m.PC()
		endsCode := address > 0 && m.Examine(address-1) != 0
		if word != 0 || endsCode || isNext {
			lines = append(lines, line{Text: model.Decode(word), Address: model.Address(address), Word: model.Word(word), Next: isNext})
		}
	}
	return lines
}
