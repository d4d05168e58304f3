package source

import "github.com/xrash/smetrics"

// DidYouMean offers the nearest of the names, if it is at most two slips away. The hint
// is empty, or continues a message.
func DidYouMean(word string, names []string) (hint string) {
	tooMany := 3
	for _, name := range names {
		if slips := smetrics.WagnerFischer(word, name, 1, 1, 1); slips < tooMany {
			hint = "; did you mean " + name + "?"
			tooMany = slips
		}
	}
	return hint
}
