package mark1

// The functions, by the m of Fm.
const (
	squareRoot = iota + 1
	cosine
	exponential
	logarithm
	arctangent
	modulus
	radius
	angle
)

var functionLetters = map[string]int{
	"S": squareRoot, "R": squareRoot, "C": cosine, "E": exponential, "L": logarithm, "A": arctangent, "M": modulus,
}
