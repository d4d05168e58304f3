package layout

import (
	"path"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/autocode/autocode"

// root stands for the root package where a folder is named.
const root = "."

// A layer is a folder with those below it, and the folders that they may not import.
type layer struct {
	folder string
	never  []string
}

// layers makes the imports run one way. A package obeys every line that it lies within.
var layers = []layer{
	{root, []string{"cmd", "conformance"}},
	{"conformance", []string{"cmd"}},
	{"frontends", []string{root, "cmd", "conformance", "backends", "machines"}},
	{"ir", []string{root, "cmd", "conformance", "frontends", "backends", "machines"}},
	{"backends", []string{root, "cmd", "conformance", "frontends"}},
	{"backends/dialect", []string{"machines"}},
	{"machines", []string{root, "cmd", "conformance", "frontends", "ir", "backends"}},
}

// sharedParts are the folders that serve every dialect or machine. Any other in frontends,
// backends or machines belongs to one alone, so a new dialect or machine needs no line here.
var sharedParts = []string{
	"frontends/feed", "frontends/internal", "frontends/source",
	"backends/dialect", "backends/internal", "backends/link", "backends/runner",
	"machines/internal",
}

// within reports whether a package is a folder or lies below it. Nothing counts as below the root.
func within(pkg, folder string) bool {
	return pkg == folder || strings.HasPrefix(pkg, folder+"/")
}

// owner returns the dialect or the machine to which a package belongs, or "" if it is shared.
func owner(pkg string) string {
	top, below, _ := strings.Cut(pkg, "/")
	name, _, _ := strings.Cut(below, "/")
	switch {
	case name == "" || slices.Contains(sharedParts, top+"/"+name):
		return ""
	case top == "frontends":
		return "dialect " + name
	case top == "backends" || top == "machines":
		return "machine " + name
	}
	return ""
}

// objection says why one package of the module may not import another, or is "" if it may.
func objection(pkg, imported string) string {
	if pkg == "ir" {
		return "ir imports nothing of ours"
	}
	for _, l := range layers {
		for _, forbidden := range l.never {
			if within(pkg, l.folder) && within(imported, forbidden) {
				return l.folder + " never imports " + forbidden
			}
		}
	}
	// The root has the table of dialects and machines, and what stands above it may name one.
	knowsAll := pkg == root || within(pkg, "cmd") || within(pkg, "conformance")
	if !knowsAll && owner(imported) != "" && owner(imported) != owner(pkg) {
		return "that belongs to " + owner(imported) + " alone; ask its record"
	}
	return ""
}

func TestImportsRunOneWay(t *testing.T) {
	for _, f := range goFiles(t) {
		if strings.HasSuffix(f.name, "_test.go") || path.Base(path.Dir(f.name)) == "casetest" {
			continue // a test may use the whole toolchain to make its input
		}
		for _, spec := range f.syntax.Imports {
			fullName := strings.Trim(spec.Path.Value, "\"`")
			if !within(fullName, module) {
				continue
			}
			imported := path.Join(root, strings.TrimPrefix(fullName, module))
			if why := objection(path.Dir(f.name), imported); why != "" {
				t.Error(f.complaint(spec, "imports "+imported+", but "+why))
			}
		}
	}
}

func TestWrongImportsAreFound(t *testing.T) {
	for _, c := range []struct {
		pkg, imported string
		allowed       bool
	}{
		{root, "frontends/mercury", true},
		{root, "conformance", false},
		{"conformance", "cmd/internal/picture", false},
		{"frontends/source", "frontends/mercury", false},
		{"frontends/mark1", "frontends/source", true},
		{"frontends/mark1", "frontends/mercury", false},
		{"frontends/mercury", "machines", false},
		{"ir", "ir/ranges", false},
		{"ir/opt", "ir/ranges", true},
		{"ir/opt", "backends/link", false},
		{"backends/link", "machines", true},
		{"backends/link", "machines/mercury", false},
		{"backends/link", root, false},
		{"backends/mercury", "machines/mercury", true},
		{"backends/mercury", "frontends/mercury", false},
		{"backends/mercury", "backends/univac", false},
		{"backends/dialect", "machines", false},
		{"machines/univac", "ir", false},
	} {
		why := objection(c.pkg, c.imported)
		if (why == "") != c.allowed {
			t.Errorf("%s importing %s: the objection is %q, want allowed = %v", c.pkg, c.imported, why, c.allowed)
		}
	}
}
