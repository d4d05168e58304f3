package molsf

import (
	"math"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// A value is an array that is being worked on, column after column.
type value struct {
	rows, columns int
	z             core.Vector
	level         int // of its source, which says how it fills a register of a higher level
}

// An array is a value as it is stored. Missing numbers are zero.
type array struct {
	Rows, Columns int
	Real          core.Numbers
	Imaginary     core.Numbers `json:",omitempty"`
}

func (a array) fits(level int) bool {
	return fits(level, a.Rows, a.Columns) && max(len(a.Real), len(a.Imaginary)) <= a.Rows*a.Columns
}

func (a array) value() value {
	return value{rows: a.Rows, columns: a.Columns, z: core.Join(a.Rows*a.Columns, a.Real, a.Imaginary)}
}

func (v value) array(complex bool) array {
	a := array{Rows: v.rows, Columns: v.columns}
	a.Real, a.Imaginary = v.z.Parts()
	if !complex {
		a.Imaginary = nil
	}
	return a
}

func scalar(z complex128) value { return value{1, 1, core.Vector{z}, scalars} }

func vector(z core.Vector) value { return value{len(z), 1, z, vectors} }

func generate(rows, columns int, f func(i, j int) complex128) value {
	return value{rows, columns, core.Generate(rows*columns, func(k int) complex128 { return f(k%rows, k/rows) }), arrays}
}

func (v value) at(i, j int) complex128 { return v.z[j*v.rows+i] }

func (v value) column(j int) core.Vector { return v.z[j*v.rows:][:v.rows] }

func (v value) each(f func(complex128) complex128) value {
	v.z = v.z.Map(f)
	return v
}

func (v value) byColumns(f func(core.Vector) core.Vector) value {
	var z core.Vector
	for j := range v.columns {
		z = append(z, f(v.column(j))...)
	}
	v.z = z
	return v
}

func (v value) transposed() value {
	return generate(v.columns, v.rows, func(i, j int) complex128 { return v.at(j, i) })
}

// resized cuts a value short, or fills it out with zeros.
func (v value) resized(rows, columns int) value {
	if rows == v.rows && columns == v.columns {
		return v
	}
	return generate(rows, columns, func(int, int) complex128 { return 0 }).with(v, second)
}

// with combines two values where both have components, and leaves the rest of the first.
func (v value) with(w value, f func(a, b complex128) complex128) value {
	v.z = slices.Clone(v.z)
	for j := range min(v.columns, w.columns) {
		for i := range min(v.rows, w.rows) {
			v.z[j*v.rows+i] = f(v.at(i, j), w.at(i, j))
		}
	}
	return v
}

// spread repeats a scalar in every component, and a vector in every column.
func (v value) spread(rows, columns int) value {
	switch v.level {
	case scalars:
		return generate(rows, columns, func(int, int) complex128 { return v.z[0] })
	case vectors:
		return generate(v.rows, columns, v.inFirstColumn)
	}
	return v
}

func (v value) inFirstColumn(i, _ int) complex128 { return v.z[i] }

func second(_, b complex128) complex128     { return b }
func realPart(z complex128) complex128      { return complex(real(z), 0) }
func imaginaryPart(z complex128) complex128 { return complex(imag(z), 0) }

// scales returns, for the real and the imaginary part, the least power of two that no component exceeds.
func (v value) scales() (scales [2]int) {
	re, im := v.z.Parts()
	for part, size := range []float64{re.Largest(), im.Largest()} {
		fraction, power := math.Frexp(size)
		scales[part] = power
		if fraction == 0.5 {
			scales[part]--
		}
	}
	return scales
}

// single rounds to System/360's short form: six hexadecimal digits, and a power of 16 from -64 to 63.
func (v value) single(c *core.Console) value {
	const (
		fractionBits = 24
		tooLarge     = 0x1p252  // 16⁶³
		smallest     = 0x1p-260 // a sixteenth of 16⁻⁶⁴
	)
	round := func(x float64) float64 {
		_, power := math.Frexp(x)
		power = (power + 3) &^ 3 // up to a multiple of four, and so a power of 16
		lastBit := power - fractionBits
		x = math.Ldexp(math.Round(math.Ldexp(x, -lastBit)), lastBit)
		if math.IsNaN(x) || math.Abs(x) >= tooLarge {
			c.Fault("EXPONENT OVERFLOW: the largest number is about 7.2+75")
		}
		if math.Abs(x) < smallest {
			return 0
		}
		return x
	}
	return v.each(func(z complex128) complex128 { return complex(round(real(z)), round(imag(z))) })
}
