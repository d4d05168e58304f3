package autocode

import (
	"embed"
	"io/fs"
	"path"
	"regexp"
	"strings"
)

//go:embed docs/examples
var exampleFiles embed.FS

// An Example is one of the built-in programs. Its files are named like whirlwind/orbit.lz.
type Example struct {
	Title   string
	Dialect string
	Source  File
	Data    *File // nil if it needs none
}

// Examples returns the built-in programs.
func Examples() (examples []Example) {
	files, _ := fs.Sub(exampleFiles, "docs/examples")
	index, _ := fs.ReadFile(files, "README.md")
	// The index has a row for each: | [name](path) | what it finds | ...
	for _, row := range regexp.MustCompile(`(?m)^\| \[.*?\]\((.*?)\) \| (.*?) \|`).FindAllStringSubmatch(string(index), -1) {
		e := Example{Title: strings.ReplaceAll(row[2], "`", ""), Dialect: path.Dir(row[1]), Source: File{Name: row[1]}}
		e.Source.Data, _ = fs.ReadFile(files, row[1])
		name := strings.TrimSuffix(row[1], path.Ext(row[1])) + ".data"
		if data, err := fs.ReadFile(files, name); err == nil {
			e.Data = &File{Name: name, Data: data}
		}
		examples = append(examples, e)
	}
	return examples
}
