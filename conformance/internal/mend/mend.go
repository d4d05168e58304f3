// Package mend corrects programs of the corpus that came through OCR, for the tests and the benchmark.
package mend

import "strings"

// Figure5File is the UNICODE manual's table of elliptic integrals, within the corpus.
const Figure5File = "univac/appb-fig5-elliptic-table.ocr.txt"

// Figure5 mends that file's text, as the corpus says to.
func Figure5(text string) string {
	return strings.NewReplacer(
		"LINE NUMBERS\tSENTENCES AND COMMENTS", "",
		"S <sup>2</sup> * SIN X) <sup>1/2</sup>", "S² * (SIN X)²)¹ᐟ²",
		"Y = 57", "V = 57",
		"DIMENSIONS", "DIMENSION",
	).Replace(text)
}
