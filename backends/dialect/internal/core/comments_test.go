package core

import (
	"reflect"
	"testing"

	"github.com/autocode/autocode/ir"
)

func TestCommentsFollowTheirLines(t *testing.T) {
	line := func(n int) ir.Pos { return ir.Pos{File: "p", Line: n} }
	p := &ir.Program{Comments: []*ir.Comment{
		{Pos: line(1), Text: "title"},
		{Pos: line(2), Text: "beside 2", Beside: true},
		{Pos: line(3), Text: "above 4"},
		{Pos: line(5), Text: "end of 4", Beside: true},
		{Pos: line(9), Text: "last"},
	}}
	// A declaration comes first, and line 4 has become two lines and moved up.
	got := newTranslation(p, &Target{}, false).PlaceComments([]ir.Pos{{}, line(4), line(4), line(2)})
	want := []Remarks{
		{Above: []string{"title"}},
		{Above: []string{"above 4"}, Beside: []string{"end of 4"}},
		{},
		{Beside: []string{"beside 2"}},
		{Above: []string{"last"}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
