package samples

import (
	"archive/tar"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

const (
	metaExt = ".sigmf-meta"
	dataExt = ".sigmf-data"
)

// sigmfMeta is the part of SigMF metadata that bears on reading the samples.
type sigmfMeta struct {
	Global struct {
		Datatype      string  `json:"core:datatype"`
		Rate          float64 `json:"core:sample_rate"`
		Channels      uint32  `json:"core:num_channels"`
		Dataset       string  `json:"core:dataset"`
		TrailingBytes uint32  `json:"core:trailing_bytes"`
		Offset        float64 `json:"core:offset"` // the index of the dataset's first sample
	} `json:"global"`
	Captures sigmfCaptures `json:"captures"`

	layout layout
}

func readSigMFMeta(r io.Reader) (*sigmfMeta, error) {
	text, err := io.ReadAll(io.LimitReader(r, MaxHeader+1))
	if err != nil {
		return nil, fmt.Errorf("SigMF metadata: %w", err)
	}
	if len(text) > MaxHeader {
		return nil, fmt.Errorf("SigMF metadata is longer than the limit of %d bytes", MaxHeader)
	}
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	var m sigmfMeta
	if err := json.Unmarshal(text, &m); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line := 1 + bytes.Count(text[:syntax.Offset], []byte("\n"))
			return nil, fmt.Errorf("SigMF metadata, line %d: %w", line, err)
		}
		return nil, fmt.Errorf("SigMF metadata: %w", err)
	}
	if m.Global.Channels > 1 {
		return nil, fmt.Errorf("SigMF core:num_channels is %d; only 1 is supported", m.Global.Channels)
	}
	// Metadata must not be able to point at any file on the machine.
	if name := m.Global.Dataset; name != "" && (strings.ContainsAny(name, `/\`) || !filepath.IsLocal(name)) {
		return nil, fmt.Errorf("SigMF core:dataset %.64q is not a file beside the metadata", name)
	}
	m.layout, err = parseDatatype(m.Global.Datatype)
	return &m, err
}

// datatype matches real or complex, the kind and width of a number, and its byte order.
var datatype = regexp.MustCompile(`^([rc])(f32|f64|[iu](?:8|16|32))(_le|_be)?$`)

func parseDatatype(name string) (layout, error) {
	match := datatype.FindStringSubmatch(name)
	if match == nil {
		return layout{}, fmt.Errorf("SigMF core:datatype %.32q is not one such as cf32_le, ci16_le or cu8", name)
	}
	bits, _ := strconv.Atoi(match[2][1:]) // the pattern admits only numbers
	l := layout{encoding{size: bits / 8, bigEndian: bits > 8 && match[3] == "_be"}, 1}
	if match[1] == "c" {
		l.channels = 2
	}
	switch match[2][0] {
	case 'u':
		l.kind = unsigned
	case 'f':
		l.kind = float
	}
	return l, nil
}

// dataName returns the name of the samples' file, given that of the metadata's.
func (m *sigmfMeta) dataName(metaName string) string {
	if m.Global.Dataset != "" {
		return m.Global.Dataset
	}
	return metaName[:len(metaName)-len(metaExt)] + dataExt
}

// body describes data, a dataset of size bytes, or of unknown size if that is 0.
func (m *sigmfMeta) body(data io.Reader, size int64) (body, error) {
	var first sigmfCapture
	if len(m.Captures) > 0 {
		first = m.Captures[0]
	}
	header, trailer := int64(first.HeaderBytes), int64(m.Global.TrailingBytes)
	if _, err := io.CopyN(io.Discard, data, header); err != nil {
		return body{}, fmt.Errorf("skipping the %d bytes of SigMF core:header_bytes: %w", header, err)
	}
	if trailer > 0 {
		if size < header+trailer {
			return body{}, fmt.Errorf("SigMF dataset is too short for its %d core:trailing_bytes", trailer)
		}
		data = io.LimitReader(data, size-header-trailer)
	}
	b := rawBody(data, m.layout, max(0, size-header-trailer))
	b.info.Rate, b.info.Frequency, b.captures = m.Global.Rate, first.Frequency, m.Captures
	// Some recorders count from the file's start despite an offset.
	if first.Start >= m.Global.Offset {
		for i := range b.captures {
			b.captures[i].Start -= m.Global.Offset
		}
	}
	return b, nil
}

// sigmfMetaPath returns the metadata's path, if name is one of a SigMF pair.
func sigmfMetaPath(name string, f Format) (string, bool) {
	if f != Auto && f != SigMF {
		return "", false
	}
	switch ext := filepath.Ext(name); strings.ToLower(ext) {
	case metaExt:
		return name, true
	case dataExt:
		return strings.TrimSuffix(name, ext) + metaExt, true
	}
	return "", false
}

func openSigMFPair(metaPath string, opts Options) (*Reader, error) {
	file, err := os.Open(metaPath)
	if err != nil {
		return nil, fmt.Errorf("SigMF metadata: %w", err)
	}
	m, err := readSigMFMeta(file)
	_ = file.Close()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", metaPath, err)
	}
	opts.Format = SigMF
	dir, metaName := filepath.Split(metaPath)
	return openWith(dir+m.dataName(metaName), func(in input) (*Reader, error) {
		b, err := m.body(in, in.remaining(0))
		if err != nil {
			return nil, err
		}
		return b.reader(metaPath, opts)
	})
}

// readSigMFArchive finds the first recording in a tar file.
func readSigMFArchive(in input) (body, error) {
	archive := tar.NewReader(in)
	index := archive
	if in.file != nil {
		// A pass of its own finds metadata that comes after the samples.
		index = tar.NewReader(in.file)
	}
	entry, err := findEntry(index, func(name string) bool {
		return strings.HasSuffix(name, metaExt) || in.file == nil && strings.HasSuffix(name, dataExt)
	})
	if err != nil {
		return body{}, fmt.Errorf("no %s file in a SigMF archive: %w", metaExt, err)
	}
	if !strings.HasSuffix(entry.Name, metaExt) {
		return body{}, errors.New("SigMF archive has its samples before its metadata, so it must be a file and not a pipe")
	}
	m, err := readSigMFMeta(index)
	if err != nil {
		return body{}, err
	}
	dir, metaName := path.Split(entry.Name)
	dataName := dir + m.dataName(metaName)
	entry, err = findEntry(archive, func(name string) bool { return name == dataName })
	if err != nil {
		return body{}, fmt.Errorf("no file %.64q in the SigMF archive: %w", dataName, err)
	}
	return m.body(archive, entry.Size)
}

// findEntry moves on to the first regular file that is wanted.
func findEntry(archive *tar.Reader, wanted func(name string) bool) (*tar.Header, error) {
	for {
		entry, err := archive.Next()
		if isEnd(err) {
			return nil, errors.New("the input ends first")
		}
		if err != nil {
			return nil, err
		}
		// macOS adds a hidden twin of each file to the archives that it makes.
		if entry.Typeflag == tar.TypeReg && !strings.HasPrefix(path.Base(entry.Name), "._") && wanted(entry.Name) {
			return entry, nil
		}
	}
}
