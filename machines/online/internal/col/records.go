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

// These index the pairs: the active and the save buffer with their pointers, and the active and the inactive file.
const (
	active   = 0
	save     = 1
	inactive = 1
)

// On the drum card a field is its letter, and then a hyphen in each further column.
const (
	tab       = 'T'
	skip      = 'S'
	duplicate = 'D'
	numeric   = 'N'
	continued = '-'
)

func (o operation) buffer(which int) text { return o.fitted(o.buffers[which]) }

// fitted gives a record the present length, with a warning if that cuts anything off.
func (o operation) fitted(record text) text {
	if len(record.trimmed()) > o.RecordLength {
		o.warnOfLength()
	}
	return record.padded(o.RecordLength)
}

func (o operation) warnOfLength() {
	o.Ignore("the columns beyond %d are left out; II CTX sets the record length, up to %d", o.RecordLength, maxLength)
}

// write puts characters in the active buffer from a column on, as far as there is room.
func (o operation) write(column int, t text) {
	b := o.buffer(active)
	copy(b[min(column-1, len(b)):], t)
	o.buffers[active] = b
}

// onRecords obeys level II.
func (o operation) onRecords(k core.Key) {
	o.Spend(o.RecordLength)
	at := min(o.pointers[active], o.RecordLength+1) - 1
	switch k.Name {
	case "+": // these three move the active pointer right, left, or to a column
		o.point(active, o.pointers[active]+o.integer())
	case "-":
		o.point(active, o.pointers[active]-o.integer())
	case "*":
		o.point(active, o.integer())
	case "SIN": // and these three the save pointer
		o.point(save, o.pointers[save]+o.integer())
	case "COS":
		o.point(save, o.pointers[save]-o.integer())
	case "LOG":
		o.point(save, o.integer())
	case "RS": // clear the record
		o.buffers[active] = nil
	case "LS": // go back to column 1
		o.pointers = [2]int{1, 1}
	case "MOD": // go to some characters
		if column := o.find(o.buffer(active)); column > 0 {
			o.pointers = [2]int{column, column}
		}
	case "INV": // exchange the buffers
		o.buffers[active], o.buffers[save] = o.buffers[save], o.buffers[active]
	case "REFL": // copy from the save buffer, all of it or so many columns
		if n := o.integers(1)[0]; n == levelzero.Missing {
			o.buffers[active] = o.buffers[save]
		} else {
			from, to := o.span(o.buffer(save), min(o.pointers[save], o.RecordLength+1), n)
			o.write(o.pointers[active], o.buffer(save)[from:to])
			o.advance(n)
			o.settle()
		}
	case "ARG": // insert characters
		o.write(at+1, slices.Concat(o.characters(false), o.buffer(active)[at:]))
	case "DEL": // delete characters
		from, to := o.span(o.buffer(active), at+1, o.integers(1)[0])
		o.buffers[active] = slices.Delete(o.buffer(active), from, to)
	case "DISPLAY":
		o.displayRecord()
	case "LOAD": // fetch a record into the save buffer
		o.buffers[save] = o.Files[active].Records[o.recordNumber(o.integers(1)[0])-1]
	case "STORE": // add the record to the end of the file
		o.storeRecord()
		o.settle()
	case "SUB": // put it in place of another
		o.replaceRecord(o.recordNumber(o.integers(1)[0]), o.release())
	case "UP": // insert it before another
		o.insertRecords(o.insertion(o.integers(1)[0]), o.release())
	case "DOWN": // delete a record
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

// point moves a pointer to a column, or as near as it can go.
func (o operation) point(which, column int) {
	o.pointers[which] = min(max(column, 1), o.RecordLength+1)
	o.settle()
}

// option takes a sign, and reports whether it turns the option on.
func (o operation) option() bool {
	sign := o.TakeSign()
	if sign == "" {
		o.Want("+ or -")
	}
	return sign == "+"
}

// keypress takes a key of the right keyboard that follows no operator.
func (o operation) keypress(k core.Key, browsing bool) {
	switch marker := o.Files[active].Marker; {
	case browsing && k.IsUnquoted("RETURN"):
		o.browse(marker + 1)
	case browsing && k.IsUnquoted("BACK"):
		o.browse(marker - 1)
	case browsing && k.IsUnquoted("?"):
		o.Show(o.Text(marker))
		o.browsing = true
	case k.Word != "" || k.IsUnquoted("RETURN"):
		o.Stray(k)
	case k.IsUnquoted("BACK"):
		o.advance(-1)
		o.write(o.pointers[active], text{blank})
	default:
		for _, b := range o.encoded(k.Typed()) {
			o.Spend(1)
			if o.pointers[active] > o.RecordLength {
				o.Fault("the record is full, at %d characters; STORE it, or turn on auto-store with ATAN +", o.RecordLength)
			}
			o.write(o.pointers[active], text{b})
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
	stored := false
	for {
		column := o.pointers[active]
		kind, start, end := o.field(column)
		atAutomaticField := start == column && (kind == skip || kind == duplicate)
		switch {
		case column > o.RecordLength && o.autoStore && !stored:
			o.storeRecord()
			stored = true
		case o.autoSkip && atAutomaticField:
			if kind == duplicate {
				o.write(start, o.buffer(save)[start-1:end])
			}
			o.advance(end + 1 - start)
		default:
			return
		}
	}
}

func (o operation) card() []rune { return []rune(o.DrumCard.padded(o.RecordLength).String()) }

// field returns the letter and the first and last columns of the field that holds a column.
func (o operation) field(column int) (kind rune, start, end int) {
	if !o.autoSkip || column > o.RecordLength {
		return 0, 0, 0
	}
	card := o.card()
	start, end = column, column
	for start > 1 && card[start-1] == continued {
		start--
	}
	for end < len(card) && card[end] == continued {
		end++
	}
	return card[start-1], start, end
}

// release returns the record in the active buffer, which goes to the save buffer and is cleared.
func (o operation) release() text {
	record := o.buffer(active).trimmed()
	o.buffers = [2]text{save: record}
	o.pointers = [2]int{1, 1}
	return record
}

func (o operation) storeRecord() { o.insertRecords(len(o.Files[active].Records)+1, o.release()) }

func (o operation) displayRecord() {
	switch {
	case o.TakeKey("CTX"):
		o.Show(o.Text(o.RecordLength))
	case o.Take("."):
		o.Take("RETURN")
		o.browse(o.recordNumber(len(o.Files[active].Records)))
	case o.Take("?"):
		o.browse(o.recordNumber(levelzero.Missing))
	default:
		if n := o.integers(1)[0]; n != levelzero.Missing {
			o.browse(o.recordNumber(n))
			return
		}
		o.showRecord(o.buffers[active])
		if !o.terse {
			o.Show(fmt.Sprintf("POINTER %d, SAVE POINTER %d, RECORDS %d", o.pointers[active], o.pointers[save], len(o.Files[active].Records)))
		}
	}
}

func (o operation) browse(n int) {
	o.browsing = true
	if n < 1 || n > len(o.Files[active].Records) {
		o.Show("END OF FILE")
		return
	}
	o.Files[active].Marker = n
	o.buffers[save] = o.Files[active].Records[n-1]
	o.showRecord(o.buffers[save])
}

func (o operation) showRecord(t text) {
	o.Spend(o.RecordLength)
	o.Show(o.fitted(t).trimmed().shown())
}

// report obeys EVAL.
func (o operation) report() {
	numbers := map[string]int{"?": o.Files[active].Marker, "(": o.pointers[active], ")": o.pointers[save], ".": len(o.Files[active].Records)}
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

// columnControl obeys the keys that set up the drum card, or use it.
func (o operation) columnControl(k core.Key) {
	card := o.card()
	switch k.Name {
	case "SQ": // define a field
		list := o.List(o.Console, 2)
		from, to := o.span(o.buffer(active), o.within("column", list[0], len(card)), o.within("length", list[1], len(card)))
		if !o.Take(",") || !o.Peek().Is("S", "D", "N") {
			o.Want("the rest of a field, as in SQ 1,5,S; the letter is S, D or N")
		}
		copy(card[from:to], []rune(o.Next().Name+strings.Repeat(string(continued), to-from)))
	case "SQRT": // clear the card
		card = nil
	case "SET", "SUM": // set tabs
		for _, column := range o.tabs() {
			card[o.within("column", column, len(card))-1] = tab
		}
	case "CLR", "DIFF": // clear the tab at the pointer
		if at := o.pointers[active] - 1; at < len(card) && card[at] == tab {
			card[at] = ' '
		}
	case "EXP": // take the card from the active buffer
		card = []rune(strings.Map(func(r rune) rune {
			if !slices.Contains([]rune{tab, skip, duplicate, numeric, continued}, r) {
				return ' '
			}
			return r
		}, o.buffer(active).String()))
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
	here := o.pointers[active]
	next := here + 1
	if kind, start, end := o.field(here); kind == numeric {
		typed := o.buffer(active)[start-1 : here-1]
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
