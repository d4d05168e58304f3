package ir

import "slices"

// A verb says what a [Command] or a [Transfer] takes. Each operand and result has a letter:
//
//	x  a real        a  an element, with which a row of reals starts    s  a real scalar
//	n  an integer    i  a scalar of type Index                          ?  any number
//
// A * after the last letter allows any number of those, even none.
type verb struct {
	operands, results      string
	fewestCases, mostCases int
	check                  func(*Command, *verifier) // of what the letters cannot say
}

var commandVerbs = map[string]verb{
	"read":  {operands: "?", results: "?", check: checkRead},
	"query": {operands: "?"},
	"poly":  {operands: "xan", results: "x"},
	"max":   {operands: "ann", results: "i"},
	"min":   {operands: "ann", results: "i"},

	"link":     {operands: "n", results: "i", mostCases: Whole, check: checkLink},
	"down":     {results: "s*", fewestCases: 1, mostCases: Whole},
	"preserve": {operands: "a*"},
	"restore":  {results: "a*"},
	"int.step": {operands: "xna", results: "saaa", fewestCases: 1, mostCases: 1},

	"φ6": {operands: "xn", results: "xx*", check: func(s *Command, v *verifier) { v.checkRow(s.Results) }},
	"φ7": {operands: "xnxx*", check: func(s *Command, v *verifier) { v.checkRow(s.Operands[2:]) }},

	"φ8":  {operands: "xxxxx"},
	"φ9":  {operands: "xxxx"},
	"φ10": {operands: "xxx"},
	"φ11": {operands: "xxxx"},
	"φ12": {operands: "xxxx"},
	"φ13": {operands: "xxxxx"},
	"φ14": {operands: "xxxxx"},
	"φ15": {operands: "xxx"},
	"φ16": {operands: "xxxx"},
	"φ17": {operands: "xxx"},
	"φ18": {operands: "xxx"},
	"φ19": {operands: "xxxx"},
	"φ20": {operands: "xxxx"},
	"φ21": {operands: "xxxx"},
	"φ22": {operands: "xxxx"},
	"φ23": {operands: "xxxxx"},
	"φ24": {operands: "xxxxx"},
	"φ25": {operands: "xx", results: "x"},
	"φ26": {operands: "xxxxxx"},
	"φ27": {operands: "xxxxxx"},
	"φ28": {operands: "xxxx"},

	"complex.copy":     ofOnePair,
	"complex.sqrt":     ofOnePair,
	"complex.exp":      ofOnePair,
	"complex.ln":       ofOnePair,
	"complex.add":      ofTwoPairs,
	"complex.subtract": ofTwoPairs,
	"complex.multiply": ofTwoPairs,
	"complex.divide":   ofTwoPairs,
	"double.copy":      ofOnePair,
	"double.add":       ofTwoPairs,
	"double.subtract":  ofTwoPairs,
	"double.multiply":  ofTwoPairs,
	"double.divide":    ofTwoPairs,
}

var (
	ofOnePair  = verb{operands: "xx", results: "xx"}
	ofTwoPairs = verb{operands: "xxxx", results: "xx"}
)

var transferVerbs = map[string]verb{
	"across":     {results: "s*", fewestCases: 1, mostCases: Whole},
	"up":         {results: "s*"},
	"rmp":        {results: "s*", mostCases: Whole},
	"jump":       {operands: "i", mostCases: Whole},
	"int.return": {},
}

// directiveWords gives how many numbers each [Directive] has.
var directiveWords = map[string]int{
	"chapter":       3, // its number, its library programme's, and how many chapters 0 come before it
	"unheaded":      1, // a chapter 0 without its heading, and the last of those three
	"close":         0,
	"title":         0, // the next Text is one
	"reserve":       1, // the last suffix of the group that it names
	"variables":     1, // the chapter whose groups are copied
	"double.length": 0,
	"quickie":       0, // it names a function
	"psa":           0,
	"data":          1, // how many of the numbers that the program carries are on this line; none, for the arrow above them
}

func checkRead(s *Command, v *verifier) {
	v.operand(s.Operands[0], classOf(TypeOf(s.Results[0])), "the value")
}

func checkLink(s *Command, v *verifier) {
	n, fixed := intValue(s.Operands[0])
	if !fixed {
		v.checkRole(s.Operands[0], 'i', "the operand of link")
		return
	}
	namesIt := len(s.Cases) == 1 && s.Cases[0].Value == n
	v.require(namesIt && Index.Holds(Range(n, n)), "a link to a number needs one case, for that number, which must fit an index")
}

// checkRow checks the variables of a drum transfer.
func (v *verifier) checkRow(row []Expr) {
	notScalar := func(e Expr) bool { return e != Expr(VariableOf(e)) }
	isOnePlace := len(row) == 1 && VariableOf(row[0]) != nil
	v.require(isOnePlace || !slices.ContainsFunc(row, notScalar), "a drum transfer takes one element, or else scalars")
}
