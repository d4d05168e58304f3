package col

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

// recordNumber checks one of the active file's. If it is missing, the marker gives it.
func (o operation) recordNumber(n int) int {
	return o.within("record", levelzero.Or(n, o.Files[0].Marker), len(o.Files[0].Records))
}

// insertion is the same, but allows the place after the last record.
func (o operation) insertion(n int) int {
	return o.within("record", levelzero.Or(n, max(o.Files[0].Marker, 1)), len(o.Files[0].Records)+1)
}

func (o operation) splice(from, to int, records ...text) {
	f := &o.Files[0]
	if o.Spend(len(records)); from == len(f.Records) {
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
	o.splice(first-1, min(first-1+count, len(o.Files[0].Records)))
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
	active, inactive := &o.Files[0], o.Files[1]
	end := len(active.Records) + 1
	switch k.Name {
	case "+":
		o.insertRecords(end, inactive.Records...)
		o.Files[1] = file{}
	case "*":
		if active.Marker = o.integer(); active.Marker != 0 {
			o.recordNumber(active.Marker)
		}
	case "INV":
		o.Files[0], o.Files[1] = inactive, *active
	case "UP":
		o.insertRecords(o.insertion(o.integers(1)[0]), inactive.Records...)
	case "DOWN":
		*active = file{}
	case "EVAL":
		column := o.within("column", o.integer(), maxLength)
		not, sought := o.Take("¬"), o.operand()
		o.searchFile(func(record text) bool { return bytes.HasPrefix(record.padded(maxLength)[column-1:], sought) != not })
	case "MOD":
		not, sought := o.Take("¬"), o.operand()
		o.search = 0
		o.searchFile(func(record text) bool {
			at := bytes.Index(record.padded(max(len(record), o.RecordLength)), sought)
			if !not {
				o.search = at + 1
			}
			return at >= 0 != not
		})
	case "SORT", "SQRT":
		o.insertRecords(end, slices.SortedStableFunc(slices.Values(inactive.Records), o.order())...)
	case "CONJ":
		active.Records = merge(active.Records, inactive.Records, o.order())
	case "ARG":
		list := o.integers(3)
		count, before := o.count(list[0]), o.insertion(list[1])
		first := o.within("record of the inactive file", levelzero.Or(list[2], inactive.Marker), len(inactive.Records))
		o.insertRecords(before, inactive.Records[first-1:min(first-1+count, len(inactive.Records))]...)
	case "DEL":
		list := o.integers(2)
		o.deleteRecords(o.recordNumber(list[1]), o.count(list[0]))
	case "MAX":
		o.number()
	case "DISPLAY":
		whole := !o.Peek().Is(",")
		list, first := o.integers(2), active.Marker+1
		if list[1] != levelzero.Missing {
			first = o.recordNumber(list[1])
		} else if whole && list[0] == levelzero.Missing {
			first = 1
		}
		for _, record := range active.Records[first-1 : min(first-1+o.count(levelzero.Or(list[0], end)), end-1)] {
			o.showRecord(record)
		}
	default:
		o.Stray(k)
	}
}

// searchFile moves the marker to the next record that passes a test, or to 0, and shows it.
func (o operation) searchFile(test func(text) bool) {
	f := &o.Files[0]
	if i := slices.IndexFunc(f.Records[f.Marker:], test); i < 0 {
		f.Marker = 0
	} else {
		f.Marker += i + 1
	}
	o.Show(o.Text(f.Marker))
}

// columns takes a field's first column and perhaps its length, and returns its bounds.
func (o operation) columns() (from, to int) {
	list := o.integers(2)
	return o.span(o.buffer(0), o.within("column", list[0], o.RecordLength), list[1])
}

func (o operation) order() func(a, b text) int {
	from, to := o.columns()
	return func(a, b text) int {
		o.Spend(4)
		return bytes.Compare(a.padded(to)[from:], b.padded(to)[from:])
	}
}

// merge puts a record of the first file before an equal one of the second.
func merge(a, b []text, order func(a, b text) int) (merged []text) {
	for len(a) > 0 && len(b) > 0 {
		if order(a[0], b[0]) <= 0 {
			merged, a = append(merged, a[0]), a[1:]
		} else {
			merged, b = append(merged, b[0]), b[1:]
		}
	}
	return slices.Concat(merged, a, b)
}

// number gives the records sequence numbers from 1.
func (o operation) number() {
	from, to := o.columns()
	records := slices.Clone(o.Files[0].Records)
	for i, record := range records {
		digits := fmt.Sprintf("%0*d", to-from, i+1)
		if len(digits) > to-from {
			o.Fault("the number %d does not fit a field of %d columns", i+1, to-from)
		}
		records[i] = record.padded(max(len(record), to))
		copy(records[i][from:], plain(digits))
	}
	o.Files[0].Records = records
}
