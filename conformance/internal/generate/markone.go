package generate

import "fmt"

// markOne writes Mark I Autocode, an operation to a line. v7 to v9 are working space,
// and the arrays start at v11 and v21.
type markOne struct{ *generator }

// name may first work out a subscript in the given index.
func (w markOne) name(p place, spare int) string {
	if p.counter == 0 {
		return fmt.Sprint("v", max(10*p.array, 1)+p.number)
	}
	w.line("n%d = n%d + %d", spare, p.counter, 10*p.array+p.number)
	return fmt.Sprint("vn", spare)
}

func (w markOne) assign(to place, sum []term) {
	w.line("v7 = 0")
	for _, t := range sum {
		x, y := w.name(t.x, 6), w.name(t.y, 7)
		w.line("v8 = %s", [kinds]string{
			constant: "1", plain: x, counted: "0.5", product: x + " x " + y, ratio: y + " + 3\nv8 = " + x + "/v8",
			cube: x + " x " + x + "\nv8 = v8 x " + x, cosine: x + "/7\nv8 = F2(v8)", root: x + " + 2\nv8 = F1(v8)",
			logarithm: "2 + " + x + "\nv8 = F4(v8)", exponential: "F3(" + x + ")", modulus: "F6(" + x + ")",
		}[t.kind])
		w.line("v8 = %g x v8\nv7 = v7 + v8", t.coefficient)
	}
	w.line("%s = v7", w.name(to, 6))
}

func (w markOne) print(p place) { w.line("*v9 = %s", w.name(p, 6)) }

func (w markOne) loop(counter, from, by, to int, body func()) {
	top := w.label()
	w.line("n%d = %d\n%d v9 = 0", counter, from, top)
	body()
	w.line("n%d = n%[1]d + %d\nj%d, n%[1]d ≠ %[4]d", counter, by, top, to+by)
}

func (w markOne) unless(counter, least int, body func()) {
	skip := w.label()
	w.line("j%d, n%d ≥ %d", skip, counter, least)
	body()
	w.line("%d v9 = 0", skip)
}

func (w markOne) larger(to, x, y place) {
	done := w.label()
	w.line("v9 = %s\nj%d, v9 > %s\nv9 = %[3]s\n%[2]d %[4]s = v9", w.name(x, 0), done, w.name(y, 0), w.name(to, 0))
}

func (w markOne) call(n int) {
	back := w.label()
	w.line("n5 = %d\nj%d\n%[1]d v9 = 0", back, 1+n)
}

func (w markOne) special(to, x place) { w.line("%s = F5(%s)", w.name(to, 0), w.name(x, 0)) }

func (w markOne) program(main func(), subroutine func(int)) {
	w.line("9 v1 = 0.5\nv2 = -0.25\nv11 = 0.7\nv22 = -0.6")
	main()
	w.line("H")
	for n := range subroutines {
		w.line("%d v9 = 0", 1+n)
		subroutine(n)
		w.line("jn5")
	}
	w.line("(j9)")
}
