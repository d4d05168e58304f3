//go:build !linux

package start

func useHugePages() {}
