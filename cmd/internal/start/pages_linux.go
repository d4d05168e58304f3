package start

import (
	"runtime"
	"syscall"
)

const hugePage = 2 << 20

// filler takes up the rest of the heap's first huge page, which has been broken into small ones already.
var filler []byte

// useHugePages saves growing the heap 4 KB at a time. It marks a block, and frees it for use.
func useHugePages() {
	filler = make([]byte, hugePage)
	for _, block := range [][]byte{filler, make([]byte, 6*hugePage)} {
		syscall.Madvise(block, syscall.MADV_HUGEPAGE) // if that is refused, it is only slower
	}
	runtime.GC()
}
