package whirlwind

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines"
)

// A core image is the text in which the simulator wwsim keeps a program. Numbers are
// octal, and a semicolon begins a comment.
//
//	@C0040: 0100230 None 0000600   words from an address on; None skips one
//	%JumpTo 0o40                   the start
//	%Switch: StopOnS1 1            a setting of the console
//	@E0041: ...                    Python for wwsim to run at that address, which we never do
//
// Symbols, notes and all other lines that begin with % are passed over.
type coreImage struct {
	title    string
	core     layout
	start    int
	settings []setting
	warnings []*machines.TapeError

	line, frame int // in hand
	embedded    bool
}

// A setting is a value for one of the console's controls.
type setting struct {
	control string
	value   machines.Word
}

const (
	coreImageBanner = "*** Core Image ***"
	byteOrderMark   = "\ufeff"
)

// meaning takes the comment and the space from a line of a core image.
func meaning(line []byte) string {
	line, _, _ = bytes.Cut(line, []byte(";"))
	return string(bytes.TrimSpace(bytes.TrimPrefix(line, []byte(byteOrderMark))))
}

// isCoreImage reports whether the first line that means anything is one of a core image, and
// some line has words. No tape can be mistaken for one: a frame that is % or : is blank.
func isCoreImage(text []byte) bool {
	if bytes.IndexByte(text, 0) >= 0 {
		return false
	}
	for line := range bytes.Lines(text) {
		item := meaning(line)
		switch {
		case item == "" || item == coreImageBanner || item[0] == '%':
		case item[0] != '@':
			return false
		case strings.HasPrefix(item, "@C") || strings.HasPrefix(item, "@T"):
			address, _, found := strings.Cut(item[2:], ":")
			_, err := parseOctal(address, 32)
			return found && err == nil
		}
	}
	return false
}

func readCoreImage(text []byte) (*machines.Contents, error) {
	c, err := parseCoreImage(text)
	if err != nil {
		return nil, err
	}
	image := machines.Image{Title: c.title, Core: c.core.blocks(), Start: c.start}
	part := machines.Part{Image: image, To: len(text), ReadsOn: c.start == 0 || isInputEntry(c.start)}
	return &machines.Contents{Parts: []machines.Part{part}, Warnings: c.warnings}, nil
}

func writeCoreImage(image *machines.Image) ([]byte, error) {
	if len(image.Drum) > 0 {
		return nil, fmt.Errorf("part of this program is on the drum, which a core image leaves out")
	}
	const wordsToALine = 8
	text := fmt.Appendf(nil, "%%JumpTo 0o%o\n", image.Start)
	for _, block := range image.Core {
		address := block.Address
		for words := range slices.Chunk(block.Words, wordsToALine) {
			text = fmt.Appendf(text, "@C%04o:", address)
			for _, w := range words {
				text = fmt.Appendf(text, " %07o", w)
			}
			text = append(text, '\n')
			address += len(words)
		}
	}
	return text, nil
}

func (m *machine) loadCoreImage(text []byte) error {
	c, err := parseCoreImage(text)
	if err != nil {
		return err
	}
	c.core.stretches(coreSize, func(address int, words []word) {
		for i, w := range words {
			x := word(address + i)
			if x < testStorageSize {
				m.setToggle(x, w)
			}
			m.write(x, w)
		}
	})
	for _, s := range c.settings {
		err = m.Set(s.control, s.value)
		if err != nil {
			return err // setSwitch has checked the name and the width
		}
	}
	m.mounted = m.Data
	m.reader.tape = m.Data
	m.Start(c.start)
	return nil
}

func parseCoreImage(text []byte) (*coreImage, error) {
	c := &coreImage{core: newLayout(coreSize), start: testStorageSize}
	for line := range bytes.Lines(text) {
		c.line++
		err := c.parseLine(meaning(line))
		if err != nil {
			return nil, c.remark("%v", err)
		}
		c.frame += len(line)
	}
	if len(c.core.blocks()) == 0 {
		return nil, &machines.TapeError{Line: 1, Message: "this core image has no words, which would be on lines that begin @C"}
	}
	return c, nil
}

// remark makes an error or a warning about the line in hand.
func (c *coreImage) remark(format string, args ...any) *machines.TapeError {
	return &machines.TapeError{Frame: c.frame, Line: c.line, Message: fmt.Sprintf(format, args...)}
}

func (c *coreImage) parseLine(item string) error {
	switch {
	case item == "" || item == coreImageBanner:
	case item[0] == '%':
		return c.directive(strings.Fields(strings.Replace(item, ":", " ", 1)))
	case strings.HasPrefix(item, "@C"):
		return c.words(item[2:])
	case strings.HasPrefix(item, "@S") || strings.HasPrefix(item, "@N"):
	case strings.HasPrefix(item, "@E"):
		if !c.embedded {
			c.warnings = append(c.warnings, c.remark("@E lines hold code for another simulator and are never executed; the program may depend on them"))
		}
		c.embedded = true
	case strings.HasPrefix(item, "@T"):
		return fmt.Errorf("@T marks a file for the tape reader, not a core image")
	default:
		return fmt.Errorf("a line of a core image begins with @C, @S, @N, @E or %%, not %.12q", item)
	}
	return nil
}

// parseOctal reads a number of at most so many binary digits, with or without 0o.
func parseOctal(text string, digits int) (machines.Word, error) {
	text = strings.TrimSpace(text)
	n, err := strconv.ParseUint(strings.TrimPrefix(text, "0o"), 8, digits)
	if err != nil {
		return 0, fmt.Errorf("%.20q is not an octal number from 0 to %o", text, machines.Word(1)<<digits-1)
	}
	return n, nil
}

func (c *coreImage) words(item string) error {
	head, words, found := strings.Cut(item, ":")
	if !found {
		return fmt.Errorf("a colon should follow the address")
	}
	first, err := parseOctal(head, addressDigits)
	if err != nil {
		return err
	}
	for i, text := range strings.Fields(words) {
		if text == "None" {
			continue
		}
		w, err := parseOctal(text, wordDigits)
		if err != nil {
			return err
		}
		address := int(first) + i
		if address >= coreSize {
			return fmt.Errorf("these words run past the end of core")
		}
		c.core.put(address, []word{word(w)})
	}
	return nil
}

func (c *coreImage) directive(fields []string) error {
	value := strings.Join(fields[1:], " ")
	switch fields[0] {
	case "%TapeID":
		c.title = value
	case "%JumpTo":
		start, err := parseOctal(value, addressDigits)
		c.start = int(start)
		return err
	case "%ISA":
		if strings.Contains(value, "1950") {
			return fmt.Errorf("this program is in the order code of 1950, which is not simulated")
		}
	case "%Switch":
		name, value, _ := strings.Cut(value, " ")
		return c.setSwitch(name, value)
	}
	return nil
}

// controlFor gives our name for one of wwsim's switches, or "".
func controlFor(name string) string {
	switch name {
	case "CheckAlarmSpecial":
		return "check-special"
	case "StopOnS1":
		return "stop-on-si1"
	case "LeftInterventionReg":
		return "left"
	case "RightInterventionReg":
		return "right"
	case "ActivationReg0":
		return "activate0"
	case "ActivationReg1":
		return "activate1"
	}
	register, isPreset := strings.CutPrefix(name, "FlipFlopPreset")
	x, err := parseOctal(register, addressDigits)
	if !isPreset || err != nil {
		return ""
	}
	return numbered("preset", int(x))
}

func (c *coreImage) setSwitch(name, text string) error {
	if name == "FFRegAssign" {
		return c.assignFlipFlops(text)
	}
	control := controlFor(name)
	i := slices.IndexFunc(controls(), func(r row) bool { return r.Name == control })
	if i < 0 {
		c.warnings = append(c.warnings, c.remark("the console has no switch %.40q, so this line is passed over", name))
		return nil
	}
	value, err := parseOctal(text, controls()[i].Digits)
	c.settings = append(c.settings, setting{control, value})
	return err
}

func (c *coreImage) assignFlipFlops(list string) error {
	const registerDigits = 5 // enough for an address in test storage
	var registers machines.Word
	for text := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
		x, err := parseOctal(text, registerDigits)
		if err != nil {
			return err
		}
		registers |= 1 << x
	}
	c.settings = append(c.settings, setting{"flip-flops", registers})
	return nil
}
