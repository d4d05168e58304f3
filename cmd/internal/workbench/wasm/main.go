//go:build js

// Wasm is the workbench's toolchain for a site of static files. See worker.js.
package main

import (
	"context"
	"syscall/js"

	"github.com/autocode/autocode/cmd/internal/workbench"
)

func main() {
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		answer, err := workbench.Answer(context.Background(), args[0].String(), []byte(args[1].String()))
		if err != nil {
			return map[string]any{"error": err.Error()}
		}
		return map[string]any{"answer": string(answer)}
	}))
	select {}
}
