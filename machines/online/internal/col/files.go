package col

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

// recordNumber checks the number of a record of the active file. If it is missing, the marker gives it.
func (o operation) recordNumber(n int) int {
	return o.within("record", levelzero.Or(n, o.Files[active].Marker), len(o.Files[active].Records))
}

// insertion is the same, but allows the place after the last record.
func (o operation) insertion(n int) int {
	return o.within("record", levelzero.Or(n, max(o.Files[active].Marker, 1)), len(o.Files[active].Records)+1)
}

func (o operation) splice(from, to int, records ...text) {
	f := &o.Files[active]
	o.Spend(len(records))
	if from == len(f.Records) {
		f.Records = append(f.Records, records...) // which leaves any shorter view of them as it was
	} else {
		o.Spend(len(f.Records))
		f.Records = slices.Concat(f.Records[:from], records, f.Records[to:])
	}
	f.Marker = min(f.Marker, len(f.Records))
}

func (o operation) insertRecords(before int, records ...text) {
	o.splice(before-1, before-1, records...)
}

func (o operation) replaceRecord(n int, record text) { o.splice(n-1, n, record.trimmed()) }

func (o operation) deleteRecords(first, count int) {
	o.splice(first-1, min(first-1+count, len(o.Files[active].Records)))
}

func (o operation) count(n int) int {
	if n == levelzero.Missing {
		o.Want("a number of records")
	} else if n < 0 {
		o.Fault("a number of records cannot be negative")
	}
	return n
}

// onFiles obeys level III.
func (o operation) onFiles(k core.Key) {
	f := &o.Files[active]
	other := o.Files[inactive]
	end := len(f.Records) + 1
	switch k.Name {
	case "+": // move the inactive file to the end of the active one
		o.insertRecords(end, other.Records...)
		o.Files[inactive] = file{}
	case "*": // set the marker
		f.Marker = o.integer()
		if f.Marker != 0 {
			o.recordNumber(f.Marker)
		}
	case "INV": // exchange the files
		o.Files[active], o.Files[inactive] = other, *f
	case "UP": // insert a copy of the inactive file
		o.insertRecords(o.insertion(o.integers(1)[0]), other.Records...)
	case "DOWN": // empty the active file
		*f = file{}
	case "EVAL": // find the next record that has a string at a column
		column := o.within("column", o.integer(), maxLength)
		not := o.Take("¬")
		sought := o.operand()
		o.searchFile(func(record text) bool { return bytes.HasPrefix(record.padded(maxLength)[column-1:], sought) != not })
	case "MOD": // find the next that has it anywhere
		not := o.Take("¬")
		sought := o.operand()
		o.search = 0
		o.searchFile(func(record text) bool {
			at := bytes.Index(record.padded(max(len(record), o.RecordLength)), sought)
			if !not {
				o.search = at + 1
			}
			return at >= 0 != not
		})
	case "SORT", "SQRT": // append the inactive file, sorted by a field
		o.insertRecords(end, slices.SortedStableFunc(slices.Values(other.Records), o.order())...)
	case "CONJ": // merge the two files by a field
		f.Records = merge(f.Records, other.Records, o.order())
	case "ARG": // insert some records of the inactive file
		list := o.integers(3)
		count := o.count(list[0])
		before := o.insertion(list[1])
		first := o.within("record of the inactive file", levelzero.Or(list[2], other.Marker), len(other.Records))
		o.insertRecords(before, other.Records[first-1:min(first-1+count, len(other.Records))]...)
	case "DEL": // delete records
		list := o.integers(2)
		o.deleteRecords(o.recordNumber(list[1]), o.count(list[0]))
	case "MAX": // number the records
		o.number()
	case "DISPLAY":
		whole := !o.Peek().Is(",")
		list := o.integers(2)
		first := f.Marker + 1
		if list[1] != levelzero.Missing {
			first = o.recordNumber(list[1])
		} else if whole && list[0] == levelzero.Missing {
			first = 1
		}
		for _, record := range f.Records[first-1 : min(first-1+o.count(levelzero.Or(list[0], end)), end-1)] {
			o.showRecord(record)
		}
	default:
		o.Stray(k)
	}
}

// searchFile moves the marker to the next record that passes a test, or to 0, and shows it.
func (o operation) searchFile(test func(text) bool) {
	f := &o.Files[active]
	if i := slices.IndexFunc(f.Records[f.Marker:], test); i < 0 {
		f.Marker = 0
	} else {
		f.Marker += i + 1
	}
	o.Show(o.Text(f.Marker))
}

// columns takes a field's first column and perhaps its length, and returns its bounds in a record of some width.
func (o operation) columns(width int) (from, to int) {
	list := o.integers(2)
	from, to = o.span(make(text, width), o.within("column", list[0], width), list[1])
	if list[1] > to-from {
		o.warnOfLength()
	}
	return from, to
}

// order compares records by a field. They keep their columns beyond the record length, and so those count.
func (o operation) order() func(a, b text) int {
	width := o.RecordLength
	for _, record := range slices.Concat(o.Files[active].Records, o.Files[inactive].Records) {
		width = max(width, len(record))
	}
	from, to := o.columns(width)
	return func(a, b text) int {
		o.Spend(4) // a comparison costs about as much as so many characters
		return bytes.Compare(a.padded(to)[from:], b.padded(to)[from:])
	}
}

// merge puts a record of the first file before an equal one of the second.
func merge(a, b []text, order func(a, b text) int) (merged []text) {
	for len(a) > 0 && len(b) > 0 {
		if order(a[0], b[0]) <= 0 {
			merged = append(merged, a[0])
			a = a[1:]
		} else {
			merged = append(merged, b[0])
			b = b[1:]
		}
	}
	return slices.Concat(merged, a, b)
}

// number gives the records sequence numbers from 1.
func (o operation) number() {
	from, to := o.columns(o.RecordLength)
	records := slices.Clone(o.Files[active].Records)
	for i, record := range records {
		digits := fmt.Sprintf("%0*d", to-from, i+1)
		if len(digits) > to-from {
			o.Fault("the number %d does not fit a field of %d columns", i+1, to-from)
		}
		records[i] = record.padded(max(len(record), to))
		copy(records[i][from:], plain(digits))
	}
	o.Files[active].Records = records
}
