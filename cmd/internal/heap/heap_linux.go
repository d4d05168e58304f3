package heap

import (
	"runtime"
	"syscall"
)

func init() {
	syscall.Madvise(make([]byte, 12<<20), syscall.MADV_HUGEPAGE) // if that is refused, it is only slower
	runtime.GC()
}
