package main

import (
	"errors"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode/cmd/internal/lsp"
)

func lspCommand() *cli.Command {
	return &cli.Command{
		Name:      "lsp",
		Usage:     "be an editor's language server",
		UsageText: "autocode lsp",
		Description: `An editor starts this, and speaks the Language Server Protocol on standard input and output.
It serves the dialects and assembly. The exit status is 1 if the editor leaves without a shutdown request.

Example, as an editor's command:
   autocode lsp --stdio`,
		Flags:  []cli.Flag{&cli.BoolFlag{Name: "stdio", Usage: "changes nothing; some editors always give it", DisableDefaultText: true}},
		Action: languageServer,
	}
}

func languageServer(c *cli.Context) error {
	if c.Args().Present() {
		return usageError(c.Command, "lsp takes no files; the editor sends them")
	}
	done := make(chan error, 1)
	go func() { done <- lsp.Serve(os.Stdin, os.Stdout, os.Stderr, version()) }()
	select {
	case <-c.Done():
		return c.Err()
	case err := <-done:
		if errors.Is(err, lsp.ErrNoShutdown) {
			return statusRefused
		}
		return err
	}
}
