// Package layout checks the project's own Go code: where it lies, what it imports, and
// that it is plainly written. It holds only tests.
package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
)

// checkout is the top of the module.
var checkout = os.DirFS("../..")

// A goFile is a parsed file. Its name is its path from the top of the module.
type goFile struct {
	name      string
	syntax    *ast.File
	positions *token.FileSet
}

func parse(t *testing.T, name, text string) goFile {
	t.Helper()
	positions := token.NewFileSet()
	syntax, err := parser.ParseFile(positions, name, text, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	return goFile{name, syntax, positions}
}

// complaint puts a node's place before a message.
func (f goFile) complaint(node ast.Node, message string) string {
	return f.positions.Position(node.Pos()).String() + ": " + message
}

// goFiles returns every Go file of the module, whatever system it is built for.
func goFiles(t *testing.T) []goFile {
	t.Helper()
	var files []goFile
	err := fs.WalkDir(checkout, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && holdsNoCode(entry.Name()):
			return fs.SkipDir
		case entry.IsDir() || path.Ext(name) != ".go":
			return nil
		}
		text, err := fs.ReadFile(checkout, name)
		if err != nil {
			return err
		}
		files = append(files, parse(t, name, string(text)))
		return nil
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("found %d Go files; %v", len(files), err)
	}
	return files
}

func holdsNoCode(folder string) bool {
	isHidden := folder != "." && strings.HasPrefix(folder, ".")
	return isHidden || folder == "testdata" || folder == "node_modules"
}

func TestRootIsThin(t *testing.T) {
	const limit = 7
	names, err := fs.Glob(checkout, "*.go")
	if err != nil || len(names) == 0 {
		t.Fatalf("found no Go files in the root; %v", err)
	}
	if len(names) > limit {
		t.Errorf("the root may hold %d Go files, tests included, but has %v; move machinery down to the package that owns it", limit, names)
	}
}
