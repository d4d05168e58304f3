//go:build linux

package main

import "io"

func innerLoops(w io.Writer) error { return nil }
