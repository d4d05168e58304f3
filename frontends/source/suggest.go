package source

import "github.com/xrash/smetrics"

// DidYouMean offers the nearest of the names, if it is at most two slips away. The hint
// is empty, or continues a message.
func DidYouMean(word string, names []string) (hint string) {
	tooMany := min(3, max(len(word), 2)) // with every letter changed, any word would do
	for _, name := range names {
		if slips := smetrics.WagnerFischer(word, name, 1, 1, 1); slips < tooMany {
			hint = "; did you mean " + name + "?"
			tooMany = slips
		}
	}
	return hint
}
