package generate

import "fmt"

// laning writes Laning and Zierler's language. A label needs an equation to stand on.
type laning struct{ *generator }

const laningCounters = " ijkl"

// name may first work out a subscript in the given letter.
func (w laning) name(p place, spare byte) string {
	switch index := subscript(p, laningCounters); {
	case p.array == 0:
		return "abcdfg"[p.number : p.number+1]
	case p.counter > 0 && p.number > 0:
		w.line("%c = %s,", spare, index)
		return fmt.Sprintf("%c|%c", "uv"[p.array-1], spare)
	default:
		return fmt.Sprintf("%c|%s", "uv"[p.array-1], index)
	}
}

func (w laning) assign(to place, sum []term) {
	right := ""
	for i, t := range sum {
		x, y := w.name(t.x, "mnp"[i]), w.name(t.y, "qrs"[i])
		right += signed(t.coefficient, i == 0) + [kinds]string{
			plain: " " + x, counted: " " + laningCounters[t.counter:t.counter+1], product: " " + x + " " + y,
			ratio: " " + x + "/(" + y + " + 3)", cube: "(" + x + ")³", cosine: " F³(" + x + ")", root: " F1(" + x + " + 2)",
			logarithm: " F²³(2 + " + x + ")", exponential: " F13(" + x + ")", modulus: " F11(" + x + ")",
		}[t.kind]
	}
	w.line("%s = %s,", w.name(to, 'o'), right)
}

func (w laning) print(p place) { w.line("PRINT %s.", w.name(p, 'o')) }

func (w laning) loop(counter, from, by, to int, body func()) {
	top, c := w.label(), laningCounters[counter]
	w.line("%c = %d,\n%d e = 0,", c, from, top)
	body()
	w.line("%c = %[1]c %+d, e = %[2]d(%[1]c - %[3]d) - .5, CP %d,", c, by, to, top)
}

func (w laning) unless(counter, least int, body func()) {
	skip := w.label()
	w.line("e = %d.5 - %c, CP %d,", least-1, laningCounters[counter], skip)
	body()
	w.line("%d e = 0,", skip)
}

func (w laning) larger(to, x, y place) {
	other := w.label()
	w.line("z = %s, e = z - %s, CR %d, SP %d,\n%[3]d z = %[2]s,\n%[4]d %s = z,", w.name(x, 0), w.name(y, 0), other, w.label(), w.name(to, 0))
}

func (w laning) call(n int) {
	back := w.label()
	w.line("w = %d, SP %d,\n%[1]d e = 0,", back, 1+n)
}

func (w laning) special(to, x place) {
	if w.IntN(4) == 0 {
		w.line("u|N = .1 (.2) .7, -.25,")
	}
	w.line("%s = .3 F%s(.5 %s),", w.name(to, 0), w.oneOf("2", "4", "5", "7", "8", "14", "15", "16", "17", "18"), w.name(x, 0))
}

func (w laning) program(main func(), subroutine func(int)) {
	w.line("ASSIGN u|%d, ASSIGN v|%d, a = .5, b = -.25, c = 0, d = 0, f = 0, g = 0, u|1 = .7, v|2 = -.6,", smallArray, w.Array)
	main()
	w.line("h = .1, x = a, y = b,\n8 D x = y - x, D y = -x - ty,\ne = t - .25, CP 8, PRINT x, y.\nw = 9, SP w,")
	for n := range subroutines {
		w.line("%d e = 0,", 1+n)
		subroutine(n)
		w.line("SP w,")
	}
	w.line("9 e = 0, STOP")
}
