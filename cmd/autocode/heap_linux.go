package main

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// A short run spends a quarter of its time on page faults, as its heap grows 4 KB at a time.
// This asks for the first of the heap in huge pages, and lets it fill before it is collected.
func init() {
	const size = 12 << 20
	if syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) == nil {
		runtime.GC()
		debug.SetGCPercent(200)
	}
}
