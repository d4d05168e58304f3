package machines

import (
	"fmt"
	"strings"
)

// Disassemble writes an image as text from which [Model.Assemble] makes the same words. It
// cannot tell orders from numbers, so it writes as an order any word that could be one, and
// labels each word of core that such an order names.
func (m *Model) Disassemble(image *Image) string {
	loaded, labels := map[int]bool{}, map[int]string{}
	for _, b := range image.Core {
		for i := range b.Words {
			loaded[b.Address+i] = true
		}
	}
	label := func(address int) string {
		if loaded[address] && labels[address] == "" {
			labels[address] = "w" + m.Address(address)
		}
		return labels[address]
	}
	if loaded[image.Start] {
		labels[image.Start] = "start"
	}
	for _, b := range image.Core {
		for _, w := range b.Words {
			m.Symbolic(w, label)
		}
	}

	var text strings.Builder
	fmt.Fprintf(&text, ".machine %s\n", m.Name)
	if title := strings.Join(strings.Fields(strings.ReplaceAll(image.Title, m.CommentSign(), ",")), " "); title != "" {
		fmt.Fprintf(&text, ".title %s\n", title)
	}
	start := labels[image.Start]
	if start == "" {
		start = m.number(image.Start)
	}
	fmt.Fprintf(&text, ".start %s\n", start)
	for _, b := range image.Core {
		fmt.Fprintf(&text, "\n.org %s\n", m.number(b.Address))
		for i, w := range b.Words {
			name := labels[b.Address+i]
			if name != "" {
				name += ":"
			}
			fmt.Fprintf(&text, "%-9s %-20s %s %5s  %s\n", name, m.Symbolic(w, label), m.CommentSign(), m.Address(b.Address+i), m.Word(w))
		}
	}
	// Where a word of the drum will be obeyed is not known, so these have no labels.
	for _, b := range image.Drum {
		fmt.Fprintf(&text, "\n.drum %d\n", b.Address)
		for i, w := range b.Words {
			fmt.Fprintf(&text, "%-9s %-20s %s %5d  %s\n", "", m.Decode(w), m.CommentSign(), b.Address+i, m.Word(w))
		}
	}
	return text.String()
}

// number writes an address for a directive, where octal needs its leading zero.
func (m *Model) number(address int) string {
	if text := m.Address(address); text == fmt.Sprint(address) {
		return text
	}
	return fmt.Sprintf("%#o", address)
}

// Decode writes a word as an item that Encode turns back into that word.
func (m *Model) Decode(w Word) string { return m.Symbolic(w, func(int) string { return "" }) }
