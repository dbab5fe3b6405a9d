package samples

import (
	"fmt"
	"io"
	"os"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// Options says what an input may not say of itself. The zero value detects the
// format and assumes [DefaultRate].
type Options struct {
	// Format is the input's format. Auto takes it from the header or extension.
	Format Format
	// Rate is the sample rate of an input that does not give its own.
	Rate float64
	// Frequency is the centre in Hz, and overrules the input's. Later captures
	// of a SigMF recording keep their distance from the first.
	Frequency float64
	// Stereo says what the two channels of a WAV file are.
	Stereo Stereo
}

// Reader is a [Source] that reads a file or a pipe. Reads do not allocate.
//
// A WAV file may hold integers of 8 to 32 bits or floats, in one channel or two
// (see [Stereo]), under a plain, extensible, RF64 or big-endian header. A length
// that is zero, too short or a pipe's placeholder is ignored; one that is too
// long ends in [ErrTruncated]. Frequency and start time come from an auxi chunk,
// whose time has no zone and is taken as UTC.
//
// A SigMF recording may have any datatype, in one channel; real data is audio.
// Info follows its captures: each may move the centre, and a later time counts
// as lost. Of an archive, the first recording is read.
type Reader struct {
	info      Info
	format    Format
	layout    layout
	channel   int // the one that holds audio
	frames    *frameReader
	*timeline           // behind a pointer, so that a Reader is comparable
	file      io.Closer // nil unless Open made the Reader
}

// timeline is what a recording's captures say of its later samples.
type timeline struct {
	breaks  []streamBreak // still to come
	notices []string
}

// body is what a header leads to: the samples, and what it says of them.
type body struct {
	data     io.Reader
	layout   layout
	channel  int
	info     Info           // Rate is 0 if the header gives none
	captures []sigmfCapture // in order
}

// Open opens the sample file at path. Either file of a SigMF pair stands for
// both. A name given by SDR#, HDSDR, SDR++ or Gqrx, with or without other words
// around it, supplies what the header and opts do not.
func Open(path string, opts Options) (*Reader, error) {
	r, err := open(path, opts)
	if err != nil {
		return nil, fmt.Errorf("samples: %w", err)
	}
	return r, nil
}

func open(path string, opts Options) (*Reader, error) {
	if metaPath, ok := sigmfMetaPath(path, opts.Format); ok {
		return openSigMFPair(metaPath, opts)
	}
	return openWith(path, func(in input) (*Reader, error) { return newReader(in, path, opts) })
}

// openWith gives the file at path to the Reader that start makes of it.
func openWith(path string, start func(input) (*Reader, error)) (*Reader, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	r, err := start(newInput(file))
	if err != nil {
		_ = file.Close()
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	r.file = file
	return r, nil
}

// NewReader reads r's header, if its format has one. With no format in opts, r
// must be WAV, sdriq or a SigMF archive. An archive that keeps its metadata
// after its samples can be read from a file but not from a pipe.
func NewReader(r io.Reader, opts Options) (*Reader, error) {
	reader, err := newReader(newInput(r), "", opts)
	if err != nil {
		return nil, fmt.Errorf("samples: %w", err)
	}
	return reader, nil
}

func newReader(in input, name string, opts Options) (*Reader, error) {
	if opts.Format == Auto {
		head, err := in.Peek(sniffLen)
		if err != nil && !isEnd(err) {
			return nil, err
		}
		opts.Format = detect(head, name)
	}
	var b body
	var err error
	switch layout, raw := rawLayouts[opts.Format]; {
	case raw:
		b = rawBody(in, layout, in.remaining(0))
	case opts.Format == WAV:
		b, err = readWAV(in, opts.Stereo)
	case opts.Format == SigMF:
		b, err = readSigMFArchive(in)
	case opts.Format == SDRIQ:
		b, err = readSDRIQ(in)
	case opts.Format == Auto:
		err = fmt.Errorf("%w: no known header and no known extension; name the format", ErrUnknownFormat)
	default:
		err = fmt.Errorf("format %v does not hold samples", opts.Format)
	}
	if err != nil {
		return nil, err
	}
	return b.reader(name, opts)
}

// rawBody describes size bytes of samples, of which two channels are IQ.
func rawBody(data io.Reader, l layout, size int64) body {
	return body{data: data, layout: l, info: Info{IQ: l.channels == 2, Samples: size / int64(l.frameSize())}}
}

// reader completes what the header says from opts and the file's name.
func (b body) reader(name string, opts Options) (*Reader, error) {
	named := nameInfo(name)
	info := Info{IQ: b.info.IQ, Samples: b.info.Samples}
	info.fill(Info{Frequency: opts.Frequency}, FromOptions)
	info.fill(settleZone(b.info, named), FromHeader)
	info.fill(Info{Rate: opts.Rate}, FromOptions)
	info.fill(named, FromName)
	info.fill(Info{Rate: DefaultRate}, FromDefault)
	if err := checkRate(info.Rate); err != nil {
		return nil, err
	}
	r := &Reader{
		timeline: new(timeline),
		info:     info,
		format:   opts.Format,
		layout:   b.layout,
		channel:  b.channel,
		frames:   newFrameReader(b.data, b.layout.frameSize()),
	}
	r.follow(b.captures)
	return r, nil
}

// Info describes the signal.
func (r *Reader) Info() Info { return r.info }

// Format returns the format being read.
func (r *Reader) Format() Format { return r.format }

// Notices tells, a line each, what the header says that cannot be followed.
func (r *Reader) Notices() []string { return r.notices }

// next returns up to limit frames, all from one side of any break.
func (r *Reader) next(limit int) ([]byte, error) {
	at, passed := r.frames.count, 0
	for passed < len(r.breaks) && r.breaks[passed].at <= at {
		passed++
	}
	if passed < len(r.breaks) {
		limit = int(min(int64(limit), r.breaks[passed].at-at))
	}
	frames, err := r.frames.next(limit)
	if passed > 0 && len(frames) > 0 {
		r.info.Frequency, r.info.Lost = r.breaks[passed-1].frequency, r.breaks[passed-1].lost
		r.breaks = r.breaks[passed:]
	}
	return frames, err
}

// ReadIQ reads up to len(dst) samples of an IQ signal. See [Source].
func (r *Reader) ReadIQ(dst []complex64) (int, error) {
	if !r.info.IQ {
		return 0, errIsAudio
	}
	frames, err := r.next(len(dst))
	n := len(frames) / r.frames.size
	r.layout.decode(dsp.Floats(dst[:n]), frames)
	return n, err
}

// ReadAudio reads up to len(dst) samples of an audio signal. See [Source].
func (r *Reader) ReadAudio(dst []float32) (int, error) {
	if r.info.IQ {
		return 0, errIsIQ
	}
	frames, err := r.next(len(dst))
	n, size := len(frames)/r.frames.size, r.layout.size
	if r.layout.channels > 1 {
		for i := range n {
			copy(frames[i*size:], frames[i*r.frames.size+r.channel*size:][:size])
		}
	}
	r.layout.decode(dst[:n], frames[:n*size])
	return n, err
}

// Close closes the file that [Open] opened. After [NewReader] it does nothing.
func (r *Reader) Close() error {
	if r.file == nil {
		return nil
	}
	return r.file.Close()
}
