package molsf

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

// formats are those of section 4.6.4. Level 0 keeps the one for integers.
type formats struct{ floating, dotDot string }

const maxPlaces = 24

var fullWindow = [2]complex128{-1 - 1i, 1 + 1i}

// setFormats follows "DISPLAY (". Nothing is changed until the closing parenthesis.
func (s *System) setFormats(c *core.Console) {
	integer, f := s.Format, s.formats
	for !c.Take(")") {
		if c.Peek().Kind < core.Operand && !c.Peek().Does("+", "-", "*", "/") {
			c.Want("a format item such as I10, F6.3 or a character, or a closing parenthesis")
		}
		k := c.Next()
		if k.Is("RETURN") {
			c.Show(fmt.Sprintf("(%s,%s,%s)", cmp.Or(s.Format, "I10"), s.floating, s.dotDot))
			if c.Peek().Kind < core.Operand {
				return
			}
			continue
		}
		n, sized := c.Digits(3)
		switch m := 0; {
		case !sized && len([]rune(k.Name)) == 1:
			f.dotDot = k.Name
		case k.Is("I", "L", "S", "X") && 0 < n && n <= maxPlaces:
			integer = fmt.Sprint(k.Name, n)
		case k.Is("D", "E", "F") && c.Take("."):
			if m, sized = c.Digits(3); sized && 0 < n+m && n+m <= maxPlaces {
				f.floating = fmt.Sprint(k.Name, n, ".", m)
				break
			}
			fallthrough
		default:
			c.Refuse("a format item is In, Ln, Sn, Xn, Dn.m, En.m or Fn.m, with at most %d places; or one character", maxPlaces)
		}
		c.Take(",")
	}
	s.Format, s.formats = integer, f
}

// text writes a number as it could be typed.
func (f formats) text(x float64) string {
	var n, m int
	fmt.Sscanf(f.floating[1:], "%d.%d", &n, &m)
	sign := map[bool]string{true: "-"}[x < 0]
	if f.floating[0] == 'F' {
		digits := strconv.FormatFloat(math.Abs(x), 'f', m, 64)
		if n == 0 {
			digits = strings.TrimPrefix(digits, "0")
		}
		width := n + min(m, 1) + m
		if len(digits) > width || x != 0 && strings.Trim(digits, "0.") == "" {
			sign, digits = "*", digits[max(len(digits)-width, 0):]
		}
		return fmt.Sprintf("%*s", width+1, sign+digits)
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', n+m-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	digits := strings.Replace(mantissa, ".", "", 1)
	if mantissa, power = sign+digits[:n]+"."+digits[n:], power+1-n; x == 0 {
		power = 0
	}
	if f.floating[0] == 'D' {
		if mantissa = strings.TrimRight(mantissa, "0"); x == 0 {
			return "0"
		} else if power == 0 {
			return strings.TrimSuffix(mantissa, ".")
		}
	}
	return fmt.Sprintf("%s%+03d", mantissa, power)
}

func (s *System) setWindow(c *core.Console) {
	if s.window = fullWindow; c.Peek().Kind < core.Operand || c.Take("RETURN") {
		return
	}
	var corners [4]float64
	for i := range corners {
		if i > 0 && !c.Take(",") {
			c.Want("the rest of the window's corners, as in CTX -1,0,0,1")
		}
		o := operation{s, c, scalars}
		if letter := c.Letter(true); letter != "" {
			corners[i] = real(o.source(place{level: scalars, letter: letter}).z[0])
		} else {
			corners[i] = o.number()
		}
		corners[i] = min(max(corners[i], -1), 1)
	}
	s.window = [2]complex128{complex(corners[0], corners[1]), complex(corners[2], corners[3])}
}

// A trace is a value to be drawn, with the powers of two that will reach the window's edges.
type trace struct {
	value
	scales [2]int
	mark   string
}

func (o operation) display() {
	show := levelzero.Shower(o.Console)
	numbers := func(v value) {
		for i := range v.rows {
			var row []string
			for j := range v.columns {
				if row = append(row, o.text(real(v.at(i, j)))); o.complex {
					row[j] += ", " + o.text(imag(v.at(i, j)))
				}
			}
			show(strings.Join(row, "  "))
		}
	}
	switch r := o.Registers[o.level]; {
	case o.level > scalars && o.TakeKey("CTX"):
		show(strings.Join([]string{o.Text(r.Rows), o.Text(r.Columns)}[:o.level], ", "))
	case o.level > scalars && o.Take("?"):
		v, ok := o.operand(false, false)
		if !ok {
			v = o.register()
		}
		numbers(v)
	case o.level == vectors && o.Peek().Is("0") && !o.PeekAt(1).Joined:
		o.Next()
		scales := o.ofRegister("").scales
		show(strings.Join([]string{o.Text(scales[0]), o.Text(scales[1])}[map[bool]int{false: 1}[o.complex]:], ", "))
	case o.level > scalars && o.Peek().IsDigit():
		index := o.List(o.Console, o.level)
		numbers(operation{o.System, o.Console, scalars}.fetch(place{level: o.level, complex: o.complex, index: index}))
	default:
		o.displayList(numbers)
	}
	o.Take("RETURN")
}

// displayList shows scalars as numbers and the rest as curves. After a comma they have one scale, which may be given.
func (o operation) displayList(numbers func(value)) {
	common := o.level > scalars && o.Take(",")
	scale, given := 0, common && o.AtNumber()
	if given {
		sign := o.TakeSign()
		if scale, _ = o.Digits(3); sign == "-" {
			scale = -scale
		}
	}
	var traces []trace
	mark, shown := "", false
	for {
		if o.level > scalars && o.Take(".") {
			if mark = core.Dot; o.Take(".") {
				mark = o.dotDot
			}
		}
		v, ok := o.operand(!shown || o.Peek().Word != "" && o.Peek().Joined, false)
		switch {
		case !ok && !shown && o.level == scalars:
			numbers(o.register())
		case !ok && !shown:
			traces = append(traces, o.ofRegister(mark))
		case ok && v.level == scalars:
			numbers(v)
		case ok:
			traces = append(traces, o.trace(v, mark))
		}
		if shown = true; !ok {
			break
		}
	}
	for i := range traces {
		for _, other := range traces {
			for part := range other.scales {
				if own := &traces[i].scales[part]; given && (part == 1 || o.complex) {
					*own = scale
				} else if common {
					*own = max(*own, other.scales[part])
				}
			}
		}
		o.draw(traces[i])
	}
}

func (o operation) ofRegister(mark string) trace {
	t := o.trace(o.register(), mark)
	if o.level == vectors {
		t.scales[1] -= o.enlarged[1]
		if o.complex {
			t.scales[0] -= o.enlarged[0]
		}
	}
	return t
}

// trace sets a real vector against the first register, or if that is clear against ID. A real array is seen
// from above and to one side, with its first column in front.
func (o operation) trace(v value, mark string) trace {
	if o.complex {
		return trace{v, v.scales(), mark}
	}
	x, _ := o.get(vectors, true).z.Parts()
	if o.level == arrays || x.Largest() == 0 || len(x) < v.rows {
		x, _ = core.Identity(v.rows).Parts()
	}
	depth, height := core.Identity(v.columns), math.Ldexp(1, v.scales()[0])
	v = generate(v.rows, v.columns, func(i, j int) complex128 {
		if o.level == arrays {
			return complex(0.7*x[i], 0.5*real(v.at(i, j))/height) + depth[j]*(0.3+0.5i)
		}
		return complex(x[i], real(v.at(i, j)))
	})
	if o.level == arrays {
		return trace{v, [2]int{}, mark}
	}
	scales := v.scales()
	scales[0] -= o.enlarged[0]
	return trace{v, scales, mark}
}

func (o operation) draw(t trace) {
	centre, half := (o.window[0]+o.window[1])/2, (o.window[1]-o.window[0])/2
	within := func(x float64, scale int) float64 { return min(max(math.Ldexp(x, -scale), -1), 1) }
	for j := range t.columns {
		o.Draw(core.Curve{Mark: t.mark, Points: t.column(j).Map(func(z complex128) complex128 {
			return centre + complex(real(half)*within(real(z), t.scales[0]), imag(half)*within(imag(z), t.scales[1]))
		})})
	}
}
