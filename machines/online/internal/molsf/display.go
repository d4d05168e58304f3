package molsf

import (
	"math"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

var fullWindow = [2]complex128{-1 - 1i, 1 + 1i}

func (s *System) setWindow(c *core.Console) {
	s.window = fullWindow
	if c.Peek().Kind < core.Operand || c.Take("RETURN") {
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
				row = append(row, o.text(real(v.at(i, j)), o.Teletype()))
				if o.complex {
					row[j] += ", " + o.text(imag(v.at(i, j)), o.Teletype())
				}
			}
			show(strings.Join(row, "  "))
		}
	}
	switch r := o.Registers[o.level]; {
	case o.level > scalars && o.TakeKey("CTX"):
		text := o.Text(r.Rows)
		if o.level == arrays {
			text += ", " + o.Text(r.Columns)
		}
		show(text)
	case o.level > scalars && o.Take("?"):
		v, ok := o.operand(false, false)
		if !ok {
			v = o.register()
		}
		numbers(v)
	case o.level == vectors && o.Peek().Is("0") && !o.PeekAt(1).Joined:
		o.Next()
		scales := o.ofRegister("").scales
		text := o.Text(scales[1])
		if o.complex {
			text = o.Text(scales[0]) + ", " + text
		}
		show(text)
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
	given := common && o.AtNumber()
	scale := 0
	if given {
		sign := o.TakeSign()
		scale, _ = o.Digits(3)
		if sign == "-" {
			scale = -scale
		}
	}
	traces := o.takeTraces(numbers)
	for _, t := range traces {
		if common {
			t.scales = largestScales(traces)
		}
		if given {
			t.scales[1] = scale
		}
		if given && o.complex {
			t.scales[0] = scale
		}
		o.draw(t)
	}
}

// takeTraces takes the operands of DISPLAY, which are the register if there are none. It shows the scalars at once.
// A point before an operand asks for dots from there on, and two points for the format's character.
func (o operation) takeTraces(numbers func(value)) (traces []trace) {
	mark := ""
	for first := true; ; first = false {
		if o.level > scalars && o.Take(".") {
			mark = core.Dot
			if o.Take(".") {
				mark = o.dotDot
			}
		}
		withinWord := o.Peek().Word != "" && o.Peek().Joined
		v, ok := o.operand(first || withinWord, false)
		switch {
		case ok && v.level == scalars:
			numbers(v)
		case ok:
			traces = append(traces, o.trace(v, mark))
		case !first:
			return traces
		case o.level == scalars:
			numbers(o.register())
			return nil
		default:
			return []trace{o.ofRegister(mark)}
		}
	}
}

// largestScales returns the scales at which all of one or more traces fit.
func largestScales(traces []trace) [2]int {
	scales := traces[0].scales
	for _, t := range traces {
		for part := range scales {
			scales[part] = max(scales[part], t.scales[part])
		}
	}
	return scales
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
	depth := core.Identity(v.columns)
	height := math.Ldexp(1, v.scales()[0])
	v = generate(v.rows, v.columns, func(i, j int) complex128 {
		if o.level == arrays {
			// A column takes 0.7 of the width and half the height; going back takes the rest.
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
