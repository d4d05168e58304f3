package machines

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// Disassemble writes an image as text from which [Model.Assemble] makes the same words. It
// cannot tell orders from numbers, so it writes as an order any word that could be one, and
// labels each word of core that such an order names.
func (m *Model) Disassemble(image *Image) string { return m.DisassemblePart(Part{Image: *image}) }

// DisassemblePart is [Model.Disassemble], with any words for the buffer drum as comments.
func (m *Model) DisassemblePart(part Part) string {
	image := &part.Image
	labels := m.findLabels(image)
	label := func(address int) string { return labels[address] }

	var text strings.Builder
	fmt.Fprintf(&text, ".machine %s\n", m.Name)
	title := strings.ReplaceAll(image.Title, m.CommentSign(), ",")
	if words := strings.Fields(title); len(words) > 0 {
		fmt.Fprintf(&text, ".title %s\n", strings.Join(words, " "))
	}
	fmt.Fprintf(&text, ".start %s\n", cmp.Or(labels[image.Start], m.number(image.Start)))

	line := func(name, item, address string, w Word) {
		fmt.Fprintf(&text, "%-9s %-20s %s %5s  %s\n", name, item, m.CommentSign(), address, m.Word(w))
	}
	// Assembly has no way to ask for these, so they are comments.
	remark := func(store string, address int, words []Word) {
		fmt.Fprintf(&text, "\n%s %s\n", m.CommentSign(), store)
		for i, w := range words {
			line(m.CommentSign(), m.Decode(w), m.Address(address+i), w)
		}
	}
	for _, b := range image.Core {
		below := min(m.Origin-b.Address, len(b.Words))
		if below > 0 {
			remark("below the first address for programs", b.Address, b.Words[:below])
			b = Block{Address: b.Address + below, Words: b.Words[below:]}
		}
		if len(b.Words) == 0 {
			continue
		}
		fmt.Fprintf(&text, "\n.org %s\n", m.number(b.Address))
		for i, w := range b.Words {
			name := labels[b.Address+i]
			if name != "" {
				name += ":"
			}
			line(name, m.Symbolic(w, label), m.Address(b.Address+i), w)
		}
	}
	// Where a word of the drum will be obeyed is not known, so these have no labels.
	for _, b := range image.Drum {
		fmt.Fprintf(&text, "\n.drum %d\n", b.Address)
		for i, w := range b.Words {
			line("", m.Decode(w), strconv.Itoa(b.Address+i), w)
		}
	}
	for _, b := range part.Buffer {
		remark("on the buffer drum", b.Address, b.Words)
	}
	return text.String()
}

// findLabels names the start, and each word of core that an order refers to.
func (m *Model) findLabels(image *Image) map[int]string {
	loaded := map[int]bool{}
	for _, b := range image.Core {
		for i := range b.Words {
			loaded[b.Address+i] = b.Address+i >= m.Origin
		}
	}
	labels := map[int]string{}
	if loaded[image.Start] {
		labels[image.Start] = "start"
	}
	note := func(address int) string {
		if loaded[address] && labels[address] == "" {
			labels[address] = "w" + m.figures(address)
		}
		return labels[address]
	}
	for _, b := range image.Core {
		for _, w := range b.Words {
			m.Symbolic(w, note) // only to learn which addresses it asks about
		}
	}
	return labels
}

// figures writes an address so that it can be part of a name.
func (m *Model) figures(address int) string {
	if m.Numeral != nil {
		return strconv.FormatInt(int64(address), m.Radix)
	}
	return m.Address(address)
}

// number writes an address for a directive, where octal needs its leading zero.
func (m *Model) number(address int) string {
	if text := m.figures(address); text == fmt.Sprint(address) {
		return text
	}
	return fmt.Sprintf("%#o", address)
}

// Decode writes a word as an item that Encode turns back into that word.
func (m *Model) Decode(w Word) string { return m.Symbolic(w, func(int) string { return "" }) }
