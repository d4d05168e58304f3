package whirlwind

import (
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/flexowriter"
)

// A unit is a kind of in-out equipment, in one mode.
type unit uint8

const (
	noUnit unit = iota
	zeros       // the core clearer, which reads as +0
	idle        // what reads as +0 and takes words to no effect
	consoleInput
	indicatorLights
	readLines
	readWords
	punchLines
	punchWords
	printer
	delayedPrinter
	drumRead
	drumWrite
	magneticTape
	clock
	scope
)

// units is the in-out equipment.
type units struct {
	machines.Devices
	selected unit
	address  word // of the si that selected it

	reader                   reader
	drum, buffer             drum
	reels                    [reelCount]reel
	direct, delayed          flexowriter.Typewriter
	printerReady, punchReady ticks // when each will have finished its last character
	display                  display

	block [coreSize]word // words on their way to or from a unit
	bytes [8]byte        // likewise, for Page and Punch
}

// Times of the units. Those marked are guesses, or quoted without a source.
const (
	photoelectricLineTime = 5 * millisecond
	mechanicalLineTime    = 100 * millisecond // a guess
	punchLineTime         = 93 * millisecond  // unverified
	characterTime         = 125 * millisecond
	backspaceTime         = 180 * millisecond
	carriageTime          = 550 * millisecond // tab or return: the middle of 200 to 900
	cameraTime            = 500 * millisecond
)

// Addresses of si, and digits in them, that mean more than the choice of a unit.
const (
	conditionalStop          = 1 // it depends on a switch; 0 always stops
	advanceCamera            = 4
	fineClock, coarseClock   = 5, 7
	reloadFlipFlops          = 0o10
	expandOn, expandOff      = 0o14, 0o15
	firstPhotoelectricReader = 0o210 // those below are the mechanical one
	withSeventhHole          = 1     // added to an address of the punch
)

// unitAt decodes the address of an si order.
func unitAt(x word) unit {
	switch x {
	case 0o200, 0o210, 0o211: // the mechanical reader, and the two photoelectric ones
		return readLines
	case 0o202, 0o212, 0o213:
		return readWords
	case 0o204, 0o205:
		return punchLines
	case 0o206, 0o207:
		return punchWords
	case 0o224, 0o225, 0o235:
		return printer
	case 0o136, 0o146, 0o147, 0o156, 0o157, 0o166, 0o167, 0o176, 0o177: // recording on magnetic tape
		return delayedPrinter
	case 2, 3: // marginal checking, which finds nothing
		return idle
	case fineClock, coarseClock:
		return clock
	case 0o17:
		return zeros
	case expandOn, expandOff:
		return scope
	}
	switch {
	case isReelAddress(x):
		return magneticTape
	case x&^(inputCount-1) == firstInput:
		return consoleInput
	case x&^7 == 0o500: // 0500 to 0507, whose equipment is not known
		return idle
	case x&^(lightsCount-1) == firstLights:
		return indicatorLights
	case x&^drumOptions == 0o700:
		return drumRead
	case x&^drumOptions == 0o704:
		return drumWrite
	case x&0o700 == 0o600: // points, vectors and characters alike
		return scope
	}
	return noUnit
}

// selectUnit obeys si. Selecting what is not simulated does no harm until a
// transfer is tried.
func (m *machine) selectUnit(x word) event {
	if x == conditionalStop && !m.stopOnSI1 {
		return none
	}
	if x <= conditionalStop {
		return halted
	}
	m.selected = unitAt(x)
	m.address = x
	switch {
	case x == advanceCamera:
		m.busy += cameraTime
	case x == reloadFlipFlops:
		m.presetFlipFlops()
	case x == expandOn || x == expandOff:
		m.display.expanded = x == expandOn
	case isReelAddress(x):
		r, mode := m.selectedReel()
		r.start(mode)
	case m.selected == drumRead || m.selected == drumWrite:
		m.selectedDrum().seek(x, m.ac)
	case m.selected == scope:
		m.display.position(x, m.ac)
	}
	return none
}

// input fills words from the selected unit.
func (m *machine) input(words []word) event {
	switch m.selected {
	case zeros, idle:
		clear(words)
	case consoleInput:
		for i := range words {
			words[i] = m.readInput(m.address - firstInput)
		}
	case scope:
		for i := range words {
			words[i] = m.display.readGuns()
		}
	case clock:
		for i := range words {
			words[i] = m.readClock()
		}
	case magneticTape:
		r, mode := m.selectedReel()
		return r.read(mode, words)
	case readLines, readWords:
		lines, ok := m.reader.read(words, m.selected == readWords)
		if !ok {
			return outOfTape
		}
		lineTime := photoelectricLineTime
		if m.address < firstPhotoelectricReader {
			lineTime = mechanicalLineTime
		}
		m.waiting += ticks(lines) * lineTime
	case drumRead:
		return m.transferDrum(words)
	default:
		return noSuchUnit
	}
	return none
}

// output sends words to the selected unit, for an order with address x.
func (m *machine) output(words []word, x word) event {
	if m.selected == drumWrite {
		return m.transferDrum(words)
	}
	for _, w := range words {
		code := flexowriter.Code(w >> 10) // digits 0 to 5
		switch m.selected {
		case printer:
			m.occupy(&m.printerReady, typingTime(code))
			m.print(&m.direct, code)
		case delayedPrinter: // typed later from magnetic tape, so there is no wait
			m.print(&m.delayed, code)
			if isReelAddress(m.address) { // it can be read back too; a full reel does not stop the typing
				r, mode := m.selectedReel()
				r.record(mode, cell(w))
			}
		case magneticTape:
			r, mode := m.selectedReel()
			if e := r.record(mode, cell(w)); e != none {
				return e
			}
		case punchLines:
			m.punchFrames(append(m.bytes[:0], frame(code)))
		case punchWords:
			m.punchFrames(appendWord(m.bytes[:0], w))
		case scope:
			m.draw(w, m.core[x])
		case indicatorLights:
			m.lights[m.address-firstLights] = w
		case idle:
		default:
			return noSuchUnit
		}
	}
	return none
}

func (m *machine) transferDrum(words []word) event {
	if !m.selectedDrum().transfer(words, m.selected == drumWrite) {
		return noSuchGroup
	}
	m.busy += drumAccessTime + ticks(len(words))*drumWordTime
	return none
}

// readClock gives the low 15 digits of a count of time, or those above them.
// That is how the tracking program on tape 1251 joins the two; the rate is a guess.
func (m *machine) readClock() word {
	const countsPerSecond = 60
	count := (m.busy + m.waiting) * countsPerSecond / (1000 * millisecond)
	if m.address == coarseClock {
		count >>= fractionDigits
	}
	return word(count) & largest
}

// occupy waits until a unit is ready and gives it work, during which the
// computer goes on.
func (m *machine) occupy(ready *ticks, work ticks) {
	m.waiting = max(m.waiting, *ready-m.busy)
	*ready = m.busy + m.waiting + work
}

func typingTime(c flexowriter.Code) ticks {
	switch c {
	case flexowriter.Backspace:
		return backspaceTime
	case flexowriter.Tab, flexowriter.Return:
		return carriageTime
	}
	return characterTime
}

// print, like punchFrames, ignores errors: the computer could not sense its paper.
func (m *machine) print(t *flexowriter.Typewriter, c flexowriter.Code) {
	// Period programs pad their messages with code 0. They backspace to overprint,
	// which text cannot show: on a terminal it would rub out what was typed.
	if c == 0 || c == flexowriter.Backspace {
		return
	}
	text := t.Append(m.bytes[:0], c)
	if len(text) > 0 && m.Page != nil {
		m.Page.Write(text)
	}
}

func (m *machine) punchFrames(frames []byte) {
	for i := range frames {
		m.occupy(&m.punchReady, punchLineTime)
		if m.address&withSeventhHole == 0 {
			frames[i] &^= seventhHole
		}
	}
	if m.Punch != nil {
		m.Punch.Write(frames)
	}
}

// A reader holds the paper tape that is still to be read.
type reader struct{ tape []byte }

// read fills words with one line each, or three if byWord, and says how many
// lines passed, blank ones included. If the tape is too short it does not move.
func (r *reader) read(words []word, byWord bool) (lines int, ok bool) {
	var buffer [linesPerWord]byte
	frames := buffer[:1]
	if byWord {
		frames = buffer[:]
	}
	for i := range words {
		for j := range frames {
			lines = skipBlank(r.tape, lines)
			if lines == len(r.tape) {
				return 0, false
			}
			frames[j] = r.tape[lines]
			lines++
		}
		if byWord {
			words[i] = joinWord(frames)
		} else {
			words[i] = word(codeOf(frames[0]))
		}
	}
	r.tape = r.tape[lines:]
	return lines, true
}
