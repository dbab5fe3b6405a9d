package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
)

const standardInput = "standard input"

// stream is an open file, pipe or standard input.
type stream struct {
	io.Reader
	name string
	file fs.FileInfo // nil unless it is a regular file, whose reads never wait
}

// openStream opens path, or standard input for "-". The stream is closed when ctx
// ends, which also ends a read that is waiting.
func openStream(ctx context.Context, con *console, path string) (stream, error) {
	if path == "-" {
		s := stream{Reader: con.stdin, name: standardInput}
		if file, ok := con.stdin.(*os.File); ok {
			s.file = regularFile(file)
		}
		if s.file == nil {
			s.Reader = interruptible(ctx, func() (io.ReadCloser, error) { return io.NopCloser(con.stdin), nil })
		}
		return s, nil
	}
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return stream{}, fmt.Errorf("%s is a directory", path)
	case err == nil && !info.Mode().IsRegular(): // even opening a named pipe may wait
		return stream{Reader: interruptible(ctx, func() (io.ReadCloser, error) { return os.Open(path) }), name: path}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return stream{}, err
	}
	context.AfterFunc(ctx, func() { _ = file.Close() })
	return stream{Reader: file, name: path, file: info}, nil
}

// regularFile describes file, or returns nil for a pipe or a device.
func regularFile(file *os.File) fs.FileInfo {
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		return info
	}
	return nil
}

// interruptible returns a reader that fails as soon as ctx ends. Nothing can stop
// a read of standard input, so a goroutine makes it, and is left behind if need be.
func interruptible(ctx context.Context, open func() (io.ReadCloser, error)) io.Reader {
	r, w := io.Pipe()
	context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })
	go func() {
		source, err := open()
		if err == nil {
			defer source.Close()
			_, err = io.Copy(w, source)
		}
		w.CloseWithError(err)
	}()
	return r
}
