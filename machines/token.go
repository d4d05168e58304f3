package machines

// A Token is a piece of assembly text, as an editor needs to know it. It lies on one line.
type Token struct {
	Line, Col int // counted from 1, Col in characters
	Len       int // in characters
	Kind      TokenKind

	Word    string // that of its entry in the machine's card, if it has one
	Name    string // of a label
	Defines bool   // the label is given its value here
}

// A TokenKind says how a token is coloured.
type TokenKind int

// The kinds of token.
const (
	KeywordToken TokenKind = iota // an order, a directive, or a name that the notation reserves
	OperatorToken
	NumberToken
	TextToken
	CommentToken
	LabelToken // or a name that is defined with =
)
