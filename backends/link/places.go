package link

// Place returns the symbol of an address by which a label can be reached at any later
// time. The label's own address will not do, for its segment may have gone by then.
// So the place is a jump that stays in the fast store.
func (e *Emitter) Place(label string) string {
	target := e.Target(label)
	if e.l.places[target] == "" {
		place := e.l.newSymbol(target + ".place")
		s := newSection(place, variable)
		e.l.addWord(s, line{item: e.l.Jump(target)})
		e.l.define(s)
		e.l.places[target] = place
	}
	return e.l.places[target]
}

// bypassPlaces lets each label be its own place, in a program that has no segments.
func (w *writer) bypassPlaces(renamed map[string]string) {
	if len(w.plan.segments) > 0 {
		return
	}
	for target, place := range w.places {
		renamed[place] = target
	}
}
