package col

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

// onStrings obeys level I.
func (o operation) onStrings(k core.Key) {
	o.Spend(len(o.Active))
	switch k.Name {
	case "LOAD":
		o.loadString()
	case "STORE":
		o.storeString()
	case "DISPLAY":
		show := levelzero.Shower(o.Console)
		if t, ok := o.optionalOperand(); ok {
			o.Active = t
		}
		show(o.Active.shown())
	case "+": // append
		o.Active = slices.Concat(o.Active, o.operand())
	case "-": // put in front
		o.Active = slices.Concat(o.operand(), o.Active)
	case "SUB", "*", "/": // keep a part, or with / delete it
		list := o.integers(2)
		from, to := o.span(o.Active, levelzero.Or(list[0], o.search), list[1])
		if k.Does("/") {
			o.Active = slices.Concat(o.Active[:from], o.Active[to:])
		} else {
			o.Active = o.Active[from:to]
		}
	case "ARG": // insert at the search pointer
		t := o.operand()
		at := o.within("character", o.search, len(o.Active)+1) - 1
		longer := slices.Concat(o.Active[:at], t, o.Active[at:])
		o.Active = longer[:min(len(longer), max(o.RecordLength, len(o.Active)))]
	case "DEL": // drop the trailing blanks
		o.Active = o.Active.trimmed()
	case "INV": // exchange with the save string
		o.Active, o.Save = o.Save, o.Active
	case "RS", "LS": // search from the left, or from the right
		not := o.Take("¬")
		found := occurrences(o.Active, o.operand(), not)
		if k.Does("LS") {
			slices.Reverse(found)
		}
		if n := levelzero.Or(o.occurrence(), 1); n >= 1 && n <= len(found) {
			o.search = found[n-1]
		} else {
			o.search = 0
		}
	case "MOD": // find characters, and show where
		o.search = o.find(o.Active)
	case "EVAL": // compare
		o.comparison = bytes.Compare(o.Active, o.operand())
	case "SIN": // replace one string by another
		o.replace()
	case "COS": // translate, a character at a time
		o.translate()
	case "EXP", "MAX": // turn into hexadecimal, or only show that
		t, ok := o.optionalOperand()
		if !ok {
			t = o.Active
		}
		if digits := fmt.Sprintf("%X", []byte(t)); k.Does("EXP") {
			o.Active = plain(digits)
		} else {
			o.Show(digits)
		}
	case "SUM": // set the search pointer
		o.search = o.integer()
	case "ID": // every character that can be shown, in collating order
		o.Active = plain(" ¢.<(+|&!$*);¬-/,%_>?:#@'=\"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789")
	case "LOG": // the date and time
		o.Active = plain(o.now().Format("01/02/06 15:04:05"))
	default:
		o.Stray(k)
	}
	if len(o.Active) > maxLength {
		o.Fault("a string has at most %d characters, and this would have %d", maxLength, len(o.Active))
	}
}

func (o operation) stored(letter string) text {
	t, ok := o.Strings[letter]
	if !ok {
		o.Fault("no string is stored in %s", letter)
	}
	return t
}

// span returns the bounds of so many characters from one on, as far as there are any.
func (o operation) span(t text, first, length int) (from, to int) {
	from = o.within("character", first, len(t)+1) - 1
	length = levelzero.Or(length, len(t))
	if length < 0 {
		o.Fault("a length cannot be negative")
	}
	return from, min(from+length, len(t))
}

// optionalOperand takes one of the forms of section 3.6.1, and the RETURN after it.
func (o operation) optionalOperand() (t text, ok bool) {
	defer o.Take("RETURN")
	switch k := o.Peek(); {
	case k.Kind == core.Literal:
		return o.encoded(o.Next().Name), true
	case k.Does("LII") && o.PeekAt(1).Kind != core.Literal:
		o.Next()
		t = o.Files[active].Records[o.recordNumber(o.List(o.Console, 1)[0])-1]
		t = t.padded(max(len(t), o.RecordLength))
	case k.Is(","):
		t = o.Save
	case k.IsLetter() && k.Word == "" || k.Letter != "":
		t = o.stored(o.Letter(true))
	default:
		return nil, false
	}
	if o.Peek().Kind == core.Operand && o.Take(",") {
		list := o.List(o.Console, 2)
		from, to := o.span(t, levelzero.Or(list[0], 1), list[1])
		t = t[from:to]
	}
	return t, true
}

func (o operation) operand() text {
	if o.Peek().IsUnquoted("RETURN") {
		o.Next()
		return nil
	}
	t, ok := o.optionalOperand()
	if !ok {
		o.Want("a string, as in 'text', A or A,2,3")
	}
	return t
}

func (o operation) loadString() {
	if o.TakeKey("L0") {
		o.Active = plain(strconv.Itoa(levelzero.Or(o.integers(1)[0], int(o.Quotient))))
	} else {
		o.Active = o.operand()
	}
}

func (o operation) storeString() {
	if o.TakeKey("LII") {
		o.replaceRecord(o.recordNumber(o.integers(1)[0]), o.Active)
	} else if letter := o.Letter(true); letter != "" {
		o.Strings = core.With(o.Strings, letter, o.Active)
	} else {
		o.Want("a letter, or LII and the number of a record")
	}
}

// occurrences returns each place, from 1, where a string starts; or with not, where it does not.
func occurrences(in, sought text, not bool) (found []int) {
	for i := 0; i+max(len(sought), 1) <= len(in); i++ {
		if bytes.HasPrefix(in[i:], sought) != not {
			found = append(found, i+1)
		}
	}
	return found
}

// occurrence takes the N of "RETURN N RETURN".
func (o operation) occurrence() int {
	if !o.AtNumber() && !o.PeekAt(1).Is("RETURN") {
		return levelzero.Missing
	}
	return o.integers(1)[0]
}

// find obeys the MOD of levels I and II. It shows and returns the place, or 0.
func (o operation) find(in text) int {
	found := occurrences(in, o.characters(false), false)
	switch n := o.occurrence(); {
	case found == nil:
		o.Show("NO MATCH")
	case n == levelzero.Missing && len(found) > 1:
		o.Show("NOT UNIQUE")
	case n != levelzero.Missing && (n < 1 || n > len(found)):
		o.Show("NO SUCH OCCURRENCE")
	default:
		at := found[levelzero.Or(n, 1)-1]
		o.Show(o.Text(at))
		return at
	}
	return 0
}

// replace with the not key replaces each character that is no part of an occurrence.
func (o operation) replace() {
	not := o.Take("¬")
	old := o.operand()
	if len(old) == 0 {
		o.Fault("the string to be replaced is empty")
	}
	with := o.operand()
	parts := bytes.Split(o.Active, old)
	if not {
		for i, part := range parts {
			parts[i] = bytes.Repeat(with, len(part))
		}
		with = old
	}
	o.Active = bytes.Join(parts, with)
}

func (o operation) translate() {
	from, to := o.operand(), o.operand()
	if len(to) < len(from) {
		o.Fault("the second string needs a character for each of the first's %d", len(from))
	}
	o.Active = slices.Clone(o.Active)
	for i, b := range o.Active {
		if k := bytes.IndexByte(from, b); k >= 0 {
			o.Active[i] = to[k]
		}
	}
}
