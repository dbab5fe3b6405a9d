package samples

import (
	"bufio"
	"bytes"
	"io"
	"io/fs"
)

// input is a stream that can be peeked at.
type input struct {
	*bufio.Reader
	// file gives the same bytes in any order. It is nil for a pipe.
	file *io.SectionReader
}

func newInput(r io.Reader) input {
	return input{bufio.NewReader(r), randomAccess(r)}
}

// peek returns the first bytes of r, up to limit or until they are enough, and
// a reader that starts where r did.
func peek(r io.Reader, limit int, enough func(head []byte) bool) ([]byte, io.Reader, error) {
	file := randomAccess(r)
	source := r
	if file != nil {
		source = file
	}
	head := make([]byte, 0, limit)
	var err error
	for err == nil && len(head) < limit && !enough(head) {
		var n int
		n, err = readAtLeast(source, head[len(head):limit], 1)
		head = head[:len(head)+n]
	}
	if file == nil {
		r = io.MultiReader(bytes.NewReader(head), r)
	}
	if isEnd(err) {
		err = nil
	}
	return head, r, err
}

// hasPrefix reports whether mark comes next. It waits only while the bytes so far match.
func hasPrefix(in *bufio.Reader, mark string) bool {
	for n := 1; n <= len(mark); n++ {
		if head, _ := in.Peek(n); string(head) != mark[:n] {
			return false
		}
	}
	return true
}

// remaining returns the bytes that follow offset, or 0 if that is unknown.
func (in input) remaining(offset int64) int64 {
	if in.file == nil {
		return 0
	}
	return max(0, in.file.Size()-offset)
}

// randomAccess returns the rest of r as a file that can be read without
// disturbing r, or nil if r is not a file.
func randomAccess(r io.Reader) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok || !isRegular(file) {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil
	}
	if _, err := file.Seek(start, io.SeekStart); err != nil {
		return nil
	}
	return io.NewSectionReader(file, start, max(0, end-start))
}

// isRegular rules out pipes and devices, on some of which a seek succeeds and does nothing.
func isRegular(stream io.Seeker) bool {
	file, ok := stream.(interface{ Stat() (fs.FileInfo, error) })
	if !ok {
		return true
	}
	stat, err := file.Stat()
	return err == nil && stat.Mode().IsRegular()
}
