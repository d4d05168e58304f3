package start

import (
	"runtime"
	"syscall"
)

// useHugePages saves growing the heap 4 KB at a time. It marks a block, and frees it for use.
func useHugePages() {
	syscall.Madvise(make([]byte, 12<<20), syscall.MADV_HUGEPAGE) // if that is refused, it is only slower
	runtime.GC()
}
