package runner

import (
	"cmp"
	"io"
)

// Listings are the writers that take what is printed from a machine's magnetic tapes, by unit.
type Listings map[int]*checkedWriter

// NewListings watches the writers for errors, since a simulated printer cannot report one.
func NewListings(writers map[int]io.Writer) Listings {
	listings := Listings{}
	for unit, w := range writers {
		if w != nil {
			listings[unit] = &checkedWriter{w: w}
		}
	}
	return listings
}

// Writers returns those to give to the machine.
func (l Listings) Writers() map[int]io.Writer {
	writers := map[int]io.Writer{}
	for unit, w := range l {
		writers[unit] = w
	}
	return writers
}

// Close returns any error of a writer's. Nothing more is listed, though [Run.End] may run the machine on.
func (l Listings) Close() (err error) {
	for _, listing := range l {
		listing.w = nil
		err = cmp.Or(err, listing.err)
	}
	return err
}
