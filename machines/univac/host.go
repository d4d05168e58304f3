package univac

import "math"

// The host's floating point does most of the machine's, to the same bits.
//
// Every floating word is exactly a float64. The machine rounds the true result to
// 27 bits, with a half going away from zero. The host rounds it to 53 first, which
// may carry it onto such a half, but never past one. So rounding the host's result
// again is right unless that is a half and is inexact. The rare orders in that doubt,
// or out of range, or truncated, are left to the integers of floating.go.
const (
	hostFractionBits = 52 // a float64 leaves out its leading 1
	hostExponentMask = 1<<11 - 1
	hostOffset       = 1022 - 128 // the host's exponent field less the characteristic

	spareBits = hostFractionBits + 1 - mantissaBits // those that the machine has no room for
	lastPlace = 1 << spareBits
	halfPlace = lastPlace / 2
)

// stale reports whether the value kept for the place p is not that of the word there.
// Like a decoded order, a value is used only while it matches the store.
func (m *machine) stale(p uint) bool { return m.converted[p] != m.store[p] }

// convert finds the floating value of the word at p.
func (m *machine) convert(p uint) {
	w := m.store[p]
	s := &m.scales[w>>mantissaBits%scaleCount]
	m.converted[p] = w
	m.values[p] = float64(int64(w)-s.zero) * s.unit
}

// copyValue lets a conversion follow its word from u to v.
func (m *machine) copyValue(u, v uint) { m.converted[v], m.values[v] = m.converted[u], m.values[u] }

// setFloating ends a floating order whose result is the word q, worth z.
func (m *machine) setFloating(q word, z float64) {
	m.store[regQ] = q
	m.converted[regQ], m.values[regQ] = q, z
	m.setA(double{})
}

// A scale is what the words with one sign and characteristic have in common.
type scale struct {
	zero int64   // the one whose mantissa is 0
	unit float64 // the worth of the last place
}

const scaleCount = 1 << (wordBits - mantissaBits)

func (m *machine) fillScales() {
	for c := range maxCharacteristic + 1 {
		zero := int64(c) << mantissaBits
		unit := math.Ldexp(1, c-integerScale)
		m.scales[c] = scale{zero, unit}
		m.scales[scaleCount-1-c] = scale{zero ^ wordMask, unit}
	}
}

// isHalf reports whether z lies just half way between two of the machine's numbers.
func isHalf(z float64) bool { return math.Float64bits(z)%lastPlace == halfPlace }

// isDoubtfulSum reports whether z, the host's x + y, may round wrongly. Taking the larger term
// from z is exact, and so shows its error; taking the smaller cannot show the opposite error.
func isDoubtfulSum(x, y, z float64) bool {
	inexact := min(math.Float64bits((z-x-y)+(z-y-x)), 1)
	fromHalf := math.Float64bits(z)%lastPlace ^ halfPlace
	return fromHalf < inexact // one test, since the host could predict neither alone
}

// isDoubtfulProduct reports whether z, the host's x × y, may round wrongly.
// Of a product's 54 bits the host can lose only the last, which is 0 unless both mantissas are odd.
func isDoubtfulProduct(x, y, z float64) bool {
	even := ^(math.Float64bits(x) & math.Float64bits(y)) & lastPlace
	return even|math.Float64bits(z)%lastPlace == halfPlace // one test, as for a sum
}

// roundHost rounds z to the machine's precision.
func roundHost(z float64) float64 {
	return math.Float64frombits((math.Float64bits(z) + halfPlace) &^ (lastPlace - 1))
}

// characteristic gives that of z, which is above maxCharacteristic if z is zero or out of range.
func characteristic(z float64) word {
	return math.Float64bits(z)>>hostFractionBits&hostExponentMask - hostOffset
}

// fromHost gives the word for z, which is rounded and has the characteristic c.
func fromHost(z float64, c word) word {
	const leadingOne = 1 << (mantissaBits - 1)
	b := math.Float64bits(z)
	sign := word(int64(b)>>63) >> (64 - wordBits)
	return (c<<mantissaBits | leadingOne | b>>spareBits%leadingOne) ^ sign
}
