package cards

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// The layout, in characters.
const (
	pageWidth    = 100
	meaningStart = 36 // the column in which a card's meanings stand
	detailStart  = 12 // and an entry's details
)

// A Section is the entries of one kind.
type Section struct {
	Title   string
	Entries []Entry
}

// Sections groups the entries by kind, in the order in which the card first has each.
func (c *Card) Sections() (sections []Section) {
	for _, e := range c.Entries {
		title := plural(e.Kind)
		i := slices.IndexFunc(sections, func(s Section) bool { return s.Title == title })
		if i < 0 {
			i = len(sections)
			sections = append(sections, Section{Title: title})
		}
		sections[i].Entries = append(sections[i].Entries, Entry(e))
	}
	return sections
}

func plural(kind string) string {
	kind = cmp.Or(kind, "word")
	return strings.ToUpper(kind[:1]) + kind[1:] + "s"
}

// Write prints the whole card, with a line or two for each entry.
func (c *Card) Write(w io.Writer) error {
	var p page
	p.paragraph("", 0, c.Title)
	p.WriteString("\n")
	p.paragraph("", 0, c.Summary)
	for _, section := range c.Sections() {
		p.WriteString("\n" + section.Title + "\n")
		for _, e := range section.Entries {
			p.paragraph("  "+e.Form, meaningStart, e.Meaning+e.typedAs())
		}
	}
	if c.Numbers != "" {
		p.WriteString("\nNumbers\n")
		p.paragraph("", len("  "), c.Numbers)
	}
	_, err := io.WriteString(w, p.String())
	return err
}

// WriteNumbers prints the reading of one number, and how to read any.
func (c *Card) WriteNumbers(w io.Writer, reading string) error {
	var p page
	p.WriteString(reading + "\n\n")
	p.paragraph("", 0, c.Numbers)
	_, err := io.WriteString(w, p.String())
	return err
}

// typedAs goes after the meaning of a word that keyboards lack.
func (e *Entry) typedAs() string {
	if e.ASCII == e.Word {
		return ""
	}
	return " [ASCII: " + e.ASCII + "]"
}

// Write prints all that the card says of one word.
func (e *Entry) Write(w io.Writer) error {
	var p page
	p.WriteString(e.Form + "\n")
	for line := range strings.Lines(e.Meaning) { // a console's key has one for each level
		p.paragraph("", len("  "), line)
	}
	p.WriteString("\n")
	p.paragraph("  ASCII", detailStart, e.ASCII)
	if len(e.Synonyms) > 0 {
		p.paragraph("  Also", detailStart, strings.Join(e.Synonyms, ", "))
	}
	heading := "  Example"
	for line := range strings.Lines(e.Example) {
		p.WriteString(padded(heading, detailStart) + strings.TrimSuffix(line, "\n") + "\n")
		heading = ""
	}
	p.paragraph("  Source", detailStart, e.Section)
	_, err := io.WriteString(w, p.String())
	return err
}

type page struct{ strings.Builder }

// paragraph fills lines with a text, from a column. A heading stands to the left of
// the first line, or above it if there is no room.
func (p *page) paragraph(heading string, column int, text string) {
	if heading != "" && width(heading) >= column-1 {
		p.WriteString(heading + "\n")
		heading = ""
	}
	line := padded(heading, column)
	for i, word := range strings.Fields(text) {
		switch {
		case i == 0:
			line += word
		case width(line+" "+word) <= pageWidth:
			line += " " + word
		default:
			p.WriteString(line + "\n")
			line = padded("", column) + word
		}
	}
	p.WriteString(line + "\n")
}

func width(text string) int { return utf8.RuneCountInString(text) }

func padded(text string, column int) string {
	return text + strings.Repeat(" ", max(column-width(text), 0))
}
