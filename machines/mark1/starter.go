package mark1

import "errors"

// A starter fills all eight tubes from the staging tracks, which Teleinput cannot do, since it lies in three of them.
//
// Its first two orders fetch its page and enter it. The page fetches three pairs of tubes, and then the pair
// that it lies in, by an order just before the program's entry. So the next order is the program's.
type starter struct {
	address int // of first
	first   []line
	page    [pageSize]line
}

// starterOrders is how many a starter obeys: two, a read for each pair of tubes, and a jump to the last read.
const starterOrders = 2 + tubes/2 + 1

func newStarter(entry int) *starter {
	last := entry - 1
	tube := last / pageSize
	base := tube * pageSize

	// The rest of the page's orders go in the half that the last does not, and its magnetic words after them.
	const pairs = tubes / 2
	orders := (last%pageSize/(pageSize/2) ^ 1) * (pageSize / 2)
	words := orders + pairs
	control := words + pairs

	s := &starter{address: firstFreeLine}
	next := orders
	for pair := range pairs {
		s.page[words+pair] = magneticWord(stagingTrack+pair, bothPages, 2*pair)
		fetch := order(obeyMagnetic, base+words+pair)
		if pair == tube/2 {
			s.page[last-base] = fetch
			continue
		}
		s.page[next] = fetch
		next++
	}
	s.page[next] = order(jump, base+control)
	s.page[control] = controlNumber(last)

	if tube == s.address/pageSize {
		s.address += pageSize
	}
	s.first = []line{
		order(obeyMagnetic, s.address+2),
		order(jump, s.address+3),
		magneticWord(starterTrack, 0, tube),
		controlNumber(base + orders),
	}
	return s
}

// findEntry returns where the starter is to leave control. No line lies before line 0, so for that
// start it puts a jump in two lines that the program does not fill, and the entry is there.
func findEntry(store []cell, start int) (int, error) {
	if start != 0 {
		return start, nil
	}
	for at := storeSize - 2; at > 0; at-- {
		if !store[at].filled && !store[at+1].filled {
			fill(store, at, order(jump, at+1), controlNumber(0))
			return at, nil
		}
	}
	return 0, errors.New("a program that starts at line 0 must leave two neighbouring lines unfilled, for the jump there")
}
