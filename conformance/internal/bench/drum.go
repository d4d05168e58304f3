//go:build linux

package main

import "io"

func drum(w io.Writer) error { return nil }
