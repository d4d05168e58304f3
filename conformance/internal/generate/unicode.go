package generate

import "fmt"

// unicode writes UNICODE. Its subprograms are given the arrays, and have their own scalars.
type unicode struct{ *generator }

const unicodeCounters = " IJKL"

func (w unicode) name(p place) string {
	switch index := subscript(p, unicodeCounters); p.array {
	case 0:
		return "ABCDEG"[p.number : p.number+1]
	case 1:
		return "U(2, " + index + ")"
	default:
		return "V(" + index + ")"
	}
}

func (w unicode) assign(to place, sum []term) {
	right := ""
	for i, t := range sum {
		x, y := w.name(t.x), w.name(t.y)
		right += signed(t.coefficient, i == 0) + [kinds]string{
			plain: " * " + x, counted: " * " + unicodeCounters[t.counter:t.counter+1], product: " * " + x + " * " + y,
			ratio: " * " + x + " / (" + y + " + 3)", cube: " * " + x + "³", cosine: " * COS " + x, root: " * (" + x + " + 2)^(1/2)",
			logarithm: " * LN (2 + " + x + ")", exponential: " * EXP " + x, modulus: " * |" + x + "|",
		}[t.kind] + "\n"[:min(i, 1)]
	}
	target := w.name(to)
	if to.counter > 0 && to.number > 0 {
		w.line("M = %s .", subscript(to, unicodeCounters))
		target = map[int]string{1: "U(2, M)", 2: "V(M)"}[to.array]
	}
	w.line("REPLACE %s BY %s .", target, right)
}

func (w unicode) print(p place) { w.line("TYPE (%s) .", w.name(p)) }

func (w unicode) loop(counter, from, by, to int, body func()) {
	first, last := w.label(), w.label()
	values := fmt.Sprintf("%d(%d)%d", from, by, to)
	if w.IntN(4) == 0 {
		for values = fmt.Sprint(from); from != to; values += fmt.Sprint(", ", from) {
			from += by
		}
	}
	name := unicodeCounters[counter]
	w.line("VARY %c %s%s SENTENCES %d THRU %d .\n%[4]d Z = 0 .", name, values, w.oneOf("", "", fmt.Sprintf(" WITH T%c 0(0.1)0.2", name)), first, last)
	body()
	w.line("%d Z = 0 .", last)
}

func (w unicode) unless(counter, least int, body func()) {
	skip := w.label()
	w.line("IF %c >= %d, JUMP TO SENTENCE %d .", unicodeCounters[counter], least, skip)
	body()
	w.line("%d Z = 0 .", skip)
}

func (w unicode) larger(to, x, y place) {
	done := w.label()
	w.line("Z = %s .\nIF Z > %s, JUMP TO SENTENCE %d .\nZ = %[2]s .\n%[3]d %s = Z .", w.name(x), w.name(y), done, w.name(to))
}

func (w unicode) call(n int) {
	w.line("REPLACE %s BY 0.5 * S%d(U(I,J), V(I), %s) .", w.name(w.scalar()), n, w.name(w.scalar()))
}

func (w unicode) special(to, x place) {
	w.line(w.oneOf(
		"Z = TAN (%[1]s / 2) .", "Z = (%[1]s + 2) POW 0.3 .", "Z = LOG (%[1]s + 3) + SIN %[1]s .",
		"COMPUTE F(%[1]s) AND F(%[1]s + 1) .\nZ = F(%[1]s) - F(1 + %[1]s) .",
	), w.name(x))
	w.line("%s = 0.3 * Z .", w.name(to))
}

func (w unicode) program(main func(), subroutine func(int)) {
	const start = "REPLACE C AND D AND E AND G BY 0 AND B BY -0.25 ."
	w.line("UNICODE PROGRAM .\nDIMENSION U(2, %d), V(%d), F(2) .\nF(X) = SIN X / 2 .\nSTART .", smallArray, w.Array)
	w.line("A = 0.5 . U(2, 1) = 0.7 . V(2) = -0.6 .\n%s", start)
	main()
	w.line("STOP .")
	for n := range subroutines {
		w.line("SUB S%d (U(I,J), V(I), A) .\nRESULT B .\nSTART .\n%s", n, start)
		subroutine(n)
		w.line("EXIT .")
	}
	w.line("END OF TAPE .")
}
