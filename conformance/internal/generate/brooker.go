package generate

import "fmt"

// brooker writes Mercury Autocode. One subroutine is reached by a computed jump, and
// the other is a chapter.
type brooker struct{ *generator }

const brookerCounters = " ijkl"

func (w brooker) name(p place) string {
	if p.array == 0 {
		return "abcdef"[p.number : p.number+1]
	}
	return fmt.Sprintf("%c(%s)", "gh"[p.array-1], subscript(p, brookerCounters))
}

func (w brooker) assign(to place, sum []term) {
	right := ""
	for i, t := range sum {
		x, y, spare := w.name(t.x), w.name(t.y), "uvw"[i:i+1]
		if first := [kinds]string{
			ratio: y + " + 3", cosine: "φ cos (" + x + ")", root: "φ sqrt (" + x + " + 2)",
			logarithm: "φ log (2 + " + x + ")", exponential: "φ exp (" + x + ")", modulus: "φ mod (" + x + ")",
		}[t.kind]; first != "" {
			w.line("%s = %s", spare, first)
		}
		factors, ok := map[kind]string{
			constant: "", plain: x, counted: brookerCounters[t.counter : t.counter+1], product: x + y, ratio: x + "/" + spare, cube: x + x + x,
		}[t.kind]
		if !ok {
			factors = spare
		}
		right += signed(t.coefficient, i == 0) + factors
	}
	w.line("%s %s %s", w.name(to), w.oneOf("=", "≈"), right)
}

func (w brooker) print(p place) { w.line("newline\nprint (%s) %s", w.name(p), w.oneOf("1, 7", "0, 6")) }

func (w brooker) loop(counter, from, by, to int, body func()) {
	w.line("%c = %d(%d)%d", brookerCounters[counter], from, by, to)
	body()
	w.line("repeat")
}

func (w brooker) unless(counter, least int, body func()) {
	skip := w.label()
	if c := brookerCounters[counter]; w.IntN(2) == 0 {
		w.line("jump %d, %c ≥ %d", skip, c, least)
	} else {
		w.line("m = %d - 2%c\nn = -1\njump %d, n > m", 2*least-2, c, skip)
	}
	body()
	w.line("%d)", skip)
}

func (w brooker) larger(to, x, y place) {
	done := w.label()
	w.line("z = %s\njump %d, z > %s\nz = %[3]s\n%[2]d) %[4]s = z", w.name(x), done, w.name(y), w.name(to))
}

func (w brooker) call(n int) {
	if back := w.label(); n == 0 {
		w.line("t) = %d)\njump 1\n%[1]d)", back)
	} else {
		w.line("down 1/1")
	}
}

func (w brooker) special(to, x place) {
	w.line(w.oneOf(
		"z = φ sin (%[1]s)", "z = φ tan (0.5%[1]s)", "z = φ arctan (2, %[1]s)", "z = φ radius (%[1]s, 1)", "z = φ poly (0.3%[1]s) g1, 2",
		"(z, y) = (%[1]s, 0.5) / (1, -2)", "(z, y) = φ sqrt (2, %[1]s)", "z = φ parity (i + 3j)\nz = z%[1]s", "z = φ fr pt (0.25%[1]s + 7.5)",
	), w.name(x))
	w.line("%s = 0.3z", w.name(to))
}

func (w brooker) program(main func(), subroutine func(int)) {
	w.line("chapter 1\ng → %d\nh → %d\n1)", smallArray, w.Array)
	subroutine(1)
	w.line("up\nclose\nchapter 0\nvariables 1\na = 0.5\nb = -0.25\ng1 = 0.7\nh2 = -0.6")
	main()
	w.line("end\n1)")
	subroutine(0)
	w.line("jump (t)\nclose")
}
