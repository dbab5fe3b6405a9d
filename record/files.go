package record

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/trunkcodec/trunkcodec/mbe"
	"github.com/trunkcodec/trunkcodec/track"
)

const (
	unfinished    = ".part"
	jsonExtension = ".json"

	// bufferedFrames is the most of a call under way that a kill loses: one second.
	bufferedFrames = 50
)

// recording is a call under way.
type recording struct {
	Summary
	dir         string
	streamStart time.Time
	failed      bool

	// These are set while frames are being kept.
	file   *os.File
	buffer *bufio.Writer
	frames *mbe.Writer
}

func (c *recording) add(u track.Update) error {
	c.Summary.add(u)
	c.Time = c.streamStart.Add(time.Duration(c.Start))
	switch {
	case c.Encrypted && c.file != nil:
		file := c.file
		c.file = nil
		return discard(file)
	case c.Encrypted || c.failed || u.Stage != track.Voiced:
		return nil
	}
	err := c.write(u.Frame)
	if err != nil {
		c.failed = true
		if c.file != nil {
			_ = c.file.Close() // err says what went wrong
			c.file = nil
		}
	}
	return err
}

func (c *recording) write(f mbe.Frame) (err error) {
	if c.file == nil {
		if c.file, _, err = c.create(f.Vocoder.Extension()); err != nil {
			return err
		}
		c.buffer = bufio.NewWriter(c.file)
		if c.frames, err = mbe.NewWriter(c.buffer, f.Vocoder); err != nil {
			return err
		}
	}
	if err := c.frames.Write(f); err != nil || c.Frames%bufferedFrames != 0 {
		return err
	}
	return c.buffer.Flush()
}

// save puts the call's files in place, the JSON last, so that it vouches for both.
func (c *recording) save() error {
	if c.file != nil {
		if err := errors.Join(c.buffer.Flush(), closeSynced(c.file)); err != nil {
			return err
		}
	}
	file, stem, err := c.create(jsonExtension)
	if err != nil {
		return err
	}
	if c.file != nil {
		c.File = filepath.Base(stem) + c.Vocoder.Extension()
	}
	encoder := json.NewEncoder(file)
	encoder.SetIndent("", "\t")
	err = errors.Join(encoder.Encode(c.Summary), closeSynced(file))
	if err == nil && c.file != nil {
		err = os.Rename(c.file.Name(), stem+c.Vocoder.Extension())
	}
	if err != nil {
		_ = os.Remove(file.Name()) // err says what went wrong
		return err
	}
	return os.Rename(file.Name(), stem+jsonExtension)
}

// create makes an unfinished file, under a stem that no finished file has. It adds a
// number to the call's stem if need be. The unfinished JSON file is the claim to a
// stem, which other Recorders respect, so renaming needs no hard links to be safe.
func (c *recording) create(extension string) (file *os.File, stem string, err error) {
	first := filepath.Join(c.dir, c.stem())
	for n, stem := 2, first; ; n, stem = n+1, fmt.Sprint(first, "_", n) {
		file, err := os.OpenFile(stem+extension+unfinished, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if errors.Is(err, fs.ErrExist) {
			continue
		} else if err != nil {
			return nil, "", err
		}
		taken, err := isTaken(stem)
		if err == nil && !taken {
			return file, stem, nil
		}
		if err := errors.Join(err, discard(file)); err != nil {
			return nil, "", err
		}
	}
}

func isTaken(stem string) (bool, error) {
	for _, extension := range [...]string{jsonExtension, mbe.IMBE.Extension(), mbe.AMBE.Extension()} {
		if _, err := os.Lstat(stem + extension); !errors.Is(err, fs.ErrNotExist) {
			return true, err
		}
	}
	return false, nil
}

// closeSynced closes a file once it is on the disk, which is when some file systems
// first say that they are full.
func closeSynced(file *os.File) error { return errors.Join(file.Sync(), file.Close()) }

func discard(file *os.File) error { return errors.Join(file.Close(), os.Remove(file.Name())) }
