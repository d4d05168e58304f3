package layout

import (
	"go/ast"
	"go/token"
	"testing"
)

func TestCodeIsPlain(t *testing.T) {
	for _, f := range goFiles(t) {
		for _, complaint := range compressions(f) {
			t.Error(complaint)
		}
	}
}

// compressions lists the places where a file hides an action or a choice.
func compressions(f goFile) []string {
	var complaints []string
	checkInit := func(init ast.Stmt) {
		if init != nil && !isDeclaration(init) {
			complaints = append(complaints, f.complaint(init, "an action hides in an if or a switch; give it a line of its own"))
		}
	}
	ast.Inspect(f.syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.IfStmt:
			checkInit(node.Init)
		case *ast.SwitchStmt:
			checkInit(node.Init)
		case *ast.TypeSwitchStmt:
			checkInit(node.Init)
		case *ast.CompositeLit:
			if isMapFromBool(node.Type) {
				complaints = append(complaints, f.complaint(node, "a map[bool] stands for a conditional; write an if"))
			}
		}
		return true
	})
	return complaints
}

// isDeclaration reports whether a statement uses :=, whose variables end with the if or the switch.
func isDeclaration(s ast.Stmt) bool {
	assignment, ok := s.(*ast.AssignStmt)
	return ok && assignment.Tok == token.DEFINE
}

func isMapFromBool(e ast.Expr) bool {
	mapType, ok := e.(*ast.MapType)
	if !ok {
		return false
	}
	key, ok := mapType.Key.(*ast.Ident)
	return ok && key.Name == "bool"
}

func TestCompressionsAreFound(t *testing.T) {
	for statement, want := range map[string]int{
		"if x = 1; ok {}":                   1,
		"if x += 1; ok {}":                  1,
		"if x++; ok {}":                     1,
		"if f(x); ok {}":                    1,
		"if err = f(); err != nil {}":       1,
		"if ok {} else if x = 1; ok {}":     1,
		"switch x = 1; x {}":                1,
		"switch f(); x.(type) {}":           1,
		"x = map[bool]int{true: 1}[ok]":     1,
		"if err := f(); err != nil {}":      0,
		"switch x := f(); y := x.(type) {}": 0,
		"for x = 0; ok; x++ {}":             0,
		"x = map[int]bool{1: true}":         0,
	} {
		got := compressions(parse(t, "p.go", "package p; func _() { "+statement+" }"))
		if len(got) != want {
			t.Errorf("%s: got %q, want %d complaints", statement, got, want)
		}
	}
}
