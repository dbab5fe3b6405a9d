//go:build !unix

package main

import (
	"errors"
	"runtime"
	"syscall"
)

// surviveClosedPipe has nothing to do where there is no SIGPIPE.
func surviveClosedPipe() {}

func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // as Windows numbers them
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}
