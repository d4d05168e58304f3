package frontends

// A Token is a piece of source text, as an editor needs to know it. It lies on one line.
type Token struct {
	Line, Col int // counted from 1, Col in characters
	Len       int // in characters
	Kind      TokenKind

	// Word is that of its entry in the vocabulary, if it has one.
	Word string

	// Name is set for a variable, a label or a subprogram. It is how the source writes
	// that, and Scope tells apart those that are written alike, as in two chapters. Tokens
	// mean the same thing if they have the same Kind, Name and Scope.
	Name, Scope string
	// Defines says that the label stands here, the subprogram starts here, or the variable is
	// declared or given a value here.
	Defines bool
}

// A TokenKind says how a token is coloured.
type TokenKind int

// The kinds of token.
const (
	Keyword  TokenKind = iota
	Function           // of the language's own
	Operator
	Number
	Text // that is printed
	Comment
	Variable
	Label
	Subprogram // or a chapter
)
