package col

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

// A keypunch is level II's state. Of each pair, the first is the active one and the second the save.
type keypunch struct {
	buffers  [2]text
	pointers [2]int

	autoStore, autoSkip, terse bool
	browsing                   bool // a record has just been displayed, so RETURN and BACK go to its neighbours
}

// On the drum card a field is its letter, and then a hyphen in each further column.
const (
	tab, skip, duplicate, numeric = 'T', 'S', 'D', 'N'
	continued                     = '-'
)

func (o operation) buffer(which int) text { return o.buffers[which].padded(o.RecordLength) }

// write puts characters in the active buffer from a column on, as far as there is room.
func (o operation) write(column int, t text) {
	b := o.buffer(0)
	copy(b[min(column-1, len(b)):], t)
	o.buffers[0] = b
}

// onRecords obeys level II.
func (o operation) onRecords(k core.Key) {
	o.Spend(o.RecordLength)
	at := min(o.pointers[0], o.RecordLength+1) - 1
	switch k.Name {
	case "+", "-", "*", "SIN", "COS", "LOG":
		which := map[bool]int{true: 1}[k.Does("SIN", "COS", "LOG")]
		n := o.integer()
		if k.Does("-", "COS") {
			n = -n
		}
		if !k.Does("*", "LOG") {
			n += o.pointers[which]
		}
		o.pointers[which] = min(max(n, 1), o.RecordLength+1)
		o.settle()
	case "RS":
		o.buffers[0] = nil
	case "LS":
		o.pointers = [2]int{1, 1}
	case "MOD":
		if column := o.find(o.buffer(0)); column > 0 {
			o.pointers = [2]int{column, column}
		}
	case "INV":
		o.buffers[0], o.buffers[1] = o.buffers[1], o.buffers[0]
	case "REFL":
		if n := o.integers(1)[0]; n == levelzero.Missing {
			o.buffers[0] = o.buffers[1]
		} else {
			from, to := o.span(o.buffer(1), min(o.pointers[1], o.RecordLength+1), n)
			o.write(o.pointers[0], o.buffer(1)[from:to])
			o.advance(n)
			o.settle()
		}
	case "ARG":
		o.write(at+1, slices.Concat(o.characters(false), o.buffer(0)[at:]))
	case "DEL":
		from, to := o.span(o.buffer(0), at+1, o.integers(1)[0])
		o.buffers[0] = slices.Delete(o.buffer(0), from, to)
	case "DISPLAY":
		o.displayRecord()
	case "LOAD":
		o.buffers[1] = o.Files[0].Records[o.recordNumber(o.integers(1)[0])-1]
	case "STORE":
		o.storeRecord()
		o.settle()
	case "SUB":
		o.replaceRecord(o.recordNumber(o.integers(1)[0]), o.release())
	case "UP":
		o.insertRecords(o.insertion(o.integers(1)[0]), o.release())
	case "DOWN":
		o.deleteRecords(o.recordNumber(o.integers(1)[0]), 1)
	case "ATAN":
		o.autoStore = o.option()
	case "/":
		o.autoSkip = o.option()
		o.settle()
	case "CTX":
		o.RecordLength = o.integer()
	case "EVAL":
		o.report()
	default:
		o.columnControl(k)
	}
}

func (o operation) option() bool {
	sign := o.TakeSign()
	if sign == "" {
		o.Want("+ or -")
	}
	return sign == "+"
}

// keypress takes a key of the right keyboard that follows no operator.
func (o operation) keypress(k core.Key, browsing bool) {
	named := k.Kind == core.Operand
	switch marker := o.Files[0].Marker; {
	case browsing && named && k.Is("RETURN", "BACK"):
		o.browse(marker + map[string]int{"RETURN": 1, "BACK": -1}[k.Name])
	case browsing && named && k.Is("?"):
		o.Show(o.Text(marker))
		o.browsing = true
	case k.Word != "" || named && k.Is("RETURN"):
		o.Stray(k)
	case named && k.Is("BACK"):
		o.advance(-1)
		o.write(o.pointers[0], text{blank})
	default:
		for _, b := range o.encoded(k.Typed()) {
			if o.Spend(1); o.pointers[0] > o.RecordLength {
				o.Fault("the record is full, at %d characters; STORE it, or turn on auto-store with ATAN +", o.RecordLength)
			}
			o.write(o.pointers[0], text{b})
			o.advance(1)
			o.settle()
		}
	}
}

func (o operation) advance(columns int) {
	for i, p := range o.pointers {
		o.pointers[i] = min(max(p+columns, 1), o.RecordLength+1)
	}
}

// settle does what the options call for at the column that the pointer has reached. It stores at
// most one record, since the drum card might skip every column.
func (o operation) settle() {
	for stored := false; ; {
		switch kind, start, end := o.field(o.pointers[0]); {
		case o.pointers[0] > o.RecordLength && o.autoStore && !stored:
			o.storeRecord()
			stored = true
		case !o.autoSkip || start != o.pointers[0] || kind != skip && kind != duplicate:
			return
		default:
			if kind == duplicate {
				o.write(start, o.buffer(1)[start-1:end])
			}
			o.advance(end + 1 - start)
		}
	}
}

func (o operation) card() []rune { return []rune(o.DrumCard.padded(o.RecordLength).String()) }

// field returns the letter and the first and last columns of the one that holds a column.
func (o operation) field(column int) (kind rune, start, end int) {
	if !o.autoSkip || column > o.RecordLength {
		return 0, 0, 0
	}
	card := o.card()
	for start = column; start > 1 && card[start-1] == continued; {
		start--
	}
	for end = column; end < len(card) && card[end] == continued; {
		end++
	}
	return card[start-1], start, end
}

// release returns the record in the active buffer, which goes to the save buffer and is cleared.
func (o operation) release() text {
	record := o.buffer(0).trimmed()
	o.buffers, o.pointers = [2]text{nil, record}, [2]int{1, 1}
	return record
}

func (o operation) storeRecord() { o.insertRecords(len(o.Files[0].Records)+1, o.release()) }

func (o operation) displayRecord() {
	switch {
	case o.TakeKey("CTX"):
		o.Show(o.Text(o.RecordLength))
	case o.Take("."):
		o.Take("RETURN")
		o.browse(o.recordNumber(len(o.Files[0].Records)))
	case o.Take("?"):
		o.browse(o.recordNumber(levelzero.Missing))
	default:
		if n := o.integers(1)[0]; n != levelzero.Missing {
			o.browse(o.recordNumber(n))
		} else if o.showRecord(o.buffers[0]); !o.terse {
			o.Show(fmt.Sprintf("POINTER %d, SAVE POINTER %d, RECORDS %d", o.pointers[0], o.pointers[1], len(o.Files[0].Records)))
		}
	}
}

func (o operation) browse(n int) {
	if o.browsing = true; n < 1 || n > len(o.Files[0].Records) {
		o.Show("END OF FILE")
		return
	}
	o.Files[0].Marker, o.buffers[1] = n, o.Files[0].Records[n-1]
	o.showRecord(o.buffers[1])
}

func (o operation) showRecord(t text) {
	o.Spend(o.RecordLength)
	o.Show(t.padded(o.RecordLength).trimmed().shown())
}

// report obeys EVAL.
func (o operation) report() {
	numbers := map[string]int{"?": o.Files[0].Marker, "(": o.pointers[0], ")": o.pointers[1], ".": len(o.Files[0].Records)}
	switch sign := o.TakeSign(); {
	case sign != "":
		o.terse = sign == "-"
	case o.Take(","):
		o.showRecord(o.DrumCard)
	case o.Peek().Is("?", "(", ")", "."):
		o.Show(o.Text(numbers[o.Next().Name]))
	default:
		o.Want("one of + - ? ( ) . ,")
	}
}

func (o operation) columnControl(k core.Key) {
	card := o.card()
	switch k.Name {
	case "SQ":
		list := o.List(o.Console, 2)
		from, to := o.span(o.buffer(0), o.within("column", list[0], len(card)), o.within("length", list[1], len(card)))
		if !o.Take(",") || !o.Peek().Is("S", "D", "N") {
			o.Want("the rest of a field, as in SQ 1,5,S; the letter is S, D or N")
		}
		copy(card[from:to], []rune(o.Next().Name+strings.Repeat(string(continued), to-from)))
	case "SQRT":
		card = nil
	case "SET", "SUM":
		for _, column := range o.tabs() {
			card[o.within("column", column, len(card))-1] = tab
		}
	case "CLR", "DIFF":
		if at := o.pointers[0] - 1; at < len(card) && card[at] == tab {
			card[at] = ' '
		}
	case "EXP":
		card = []rune(strings.Map(func(r rune) rune {
			if !slices.Contains([]rune{tab, skip, duplicate, numeric, continued}, r) {
				return ' '
			}
			return r
		}, o.buffer(0).String()))
	case "TAB", "NEG":
		o.tabulate(card)
		return
	default:
		o.Stray(k)
	}
	o.DrumCard = plain(string(card)).trimmed()
}

func (o operation) tabs() []int {
	columns := slices.DeleteFunc(o.integers(maxLength), func(n int) bool { return n == levelzero.Missing })
	if len(columns) == 0 {
		return o.pointers[:1]
	}
	return columns
}

// tabulate goes to the next tab or field. On leaving a numeric field it moves what was typed to the right.
func (o operation) tabulate(card []rune) {
	here := o.pointers[0]
	next := here + 1
	if kind, start, end := o.field(here); kind == numeric {
		typed := o.buffer(0)[start-1 : here-1]
		o.write(start, slices.Concat(bytes.Repeat(plain("0"), end+1-here), typed))
		next = end + 1
	} else {
		for next <= len(card) && (card[next-1] == ' ' || card[next-1] == continued) {
			next++
		}
	}
	o.advance(next - here)
	o.settle()
}
