package workbench

import (
	"context"

	"github.com/autocode/autocode/machines/online"
)

// console obeys all the keys that have been pressed, from the start.
func console(ctx context.Context, q question) (any, error) {
	var transcript page
	c, err := online.New(q.System, online.Options{
		Transcript: &transcript, MaxSteps: online.DefaultMaxSteps / 4, DataSets: map[string]string{"DATA": q.Data},
	})
	if err == nil && q.Saved != "" {
		err = c.Load([]byte(q.Saved))
	}
	if err != nil {
		return object{"refused": true, "diagnostics": []object{{"message": err.Error()}}}, nil
	}
	problems, err := c.Run(ctx, q.Source)
	if err != nil {
		return nil, err
	}
	list := []object{}
	for _, p := range problems {
		list = append(list, object{"line": p.Line, "col": p.Col, "warning": p.Kind <= online.Unfinished, "message": p.Message})
	}
	saved, err := c.Save()
	if len(saved) > maxFile {
		saved = nil
		list = append(list, object{"warning": true, "message": "the storage is too large to be loaded again, so save the keys instead: " + errFileTooBig.Error()})
	}
	return object{"svg": string(c.SVG()), "transcript": transcript.String(), "level": c.Level(), "saved": string(saved), "diagnostics": list}, err
}
