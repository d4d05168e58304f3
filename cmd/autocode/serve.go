package main

import (
	"fmt"
	"net"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode/cmd/internal/workbench"
)

func serveCommand() *cli.Command {
	const address = "127.0.0.1:1954"
	return &cli.Command{
		Name:      "serve",
		Usage:     "serve the workbench to a browser",
		UsageText: "autocode serve [--addr HOST:PORT]",
		Description: `The page is part of this program, and fetches nothing from elsewhere. Ctrl-C stops the server.

Example:
   autocode serve --addr 127.0.0.1:8080`,
		Flags:  []cli.Flag{&cli.StringFlag{Name: "addr", Usage: "listen at `HOST:PORT`; port 0 takes any that is free", Value: address, DefaultText: address}},
		Action: serve,
	}
}

func serve(c *cli.Context) error {
	if c.Args().Present() {
		return usageError(c.Command, "serve takes no files")
	}
	listener, err := net.Listen("tcp", c.String("addr"))
	if err != nil {
		return usageError(c.Command, "cannot serve: %v; choose another --addr", err)
	}
	fmt.Printf("The workbench is at http://%s/\n", listener.Addr())
	return workbench.Serve(c.Context, listener)
}
