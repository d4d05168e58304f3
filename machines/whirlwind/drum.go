package whirlwind

const (
	groupSize = 2048
	drumSize  = 12 * groupSize

	// Both times are commonly quoted, but unverified.
	drumAccessTime = 8500 * microsecond // the mean; the drum's angle is not simulated
	drumWordTime   = 32 * microsecond
)

// Digits that may be added to the drum's si addresses.
const (
	newPosition = 0o0001 // from digits 5 to 15 of AC
	newGroup    = 0o0002 // from digits 1 to 4
	crossGroups = 0o1000 // run on into the next group, rather than round this one
	drumOptions = newPosition | newGroup | crossGroups
)

// A drum is the auxiliary store.
type drum struct {
	words           [drumSize]word
	group, position int
	crossing        bool
}

// seek obeys an si with address x.
func (d *drum) seek(x, ac word) {
	if x&newPosition != 0 {
		d.position = int(ac) % groupSize
	}
	if x&newGroup != 0 {
		d.group = int(ac&^signDigit) / groupSize
	}
	d.crossing = x&crossGroups != 0
}

// transfer reads or writes words, and reports whether the drum has them all.
func (d *drum) transfer(words []word, write bool) bool {
	for len(words) > 0 {
		if d.group >= drumSize/groupSize {
			return false
		}
		track := d.words[d.group*groupSize:][d.position:groupSize]
		var n int
		if write {
			n = copy(track, words)
		} else {
			n = copy(words, track)
		}
		words = words[n:]
		d.position = (d.position + n) % groupSize
		if d.position == 0 && d.crossing {
			d.group++
		}
	}
	return true
}
