package samples

import (
	"bytes"
	"io"
	"math"
)

// Stereo says what the two channels of a WAV file are.
type Stereo uint8

const (
	// StereoAuto takes the channels as IQ unless they hold one signal between
	// them: equal, opposite, or one of them silent. That is read as audio.
	//
	// A file is judged on the loud parts of its whole length. A pipe is judged
	// on its first tenth of a second or so of sound, which NewReader waits for:
	// through any amount of pure silence, and up to ten seconds (at 48 kS/s) of
	// faint noise. No samples are lost. Rates above 192 kS/s are always IQ.
	StereoAuto Stereo = iota
	// StereoIQ takes left as I and right as Q.
	StereoIQ
	// StereoLeft takes the left channel as audio.
	StereoLeft
	// StereoRight takes the right channel as audio.
	StereoRight
)

const (
	// maxAudioRate is the highest rate of ordinary sound cards.
	maxAudioRate = 192_000
	// blockFrames spans enough symbols for an IQ signal's phase to go round.
	blockFrames = 256
	// fileBlocks is how many blocks are spread over a file: one each 3.5 s of an hour.
	fileBlocks = 1024
	// loudBlocks is a tenth of a second at 48 kS/s, more than a click lasts.
	loudBlocks = 20
	// heldBlocks is ten seconds at 48 kS/s: 2 MB of 16-bit samples.
	heldBlocks = 1875
	// loudPower is -50 dB of full scale, above the hiss of an idle sound card.
	loudPower = 1e-5
	// flatRatio is -17 dB. IQ spreads over a plane, so its power across its main
	// axis is near that along it. One signal in two channels lies on a line.
	flatRatio = 0.02
)

// stereoJudge lets blocks of frames vote, each with the weight of its power, so
// that silence and hiss have next to no say.
type stereoJudge struct {
	layout layout
	votes  [StereoRight + 1]float64
	loud   int // blocks clearly above silence
	values [2 * blockFrames]float32
}

func (j *stereoJudge) add(block []byte) {
	n := len(block) / j.layout.frameSize()
	values := j.values[:2*n]
	j.layout.decode(values, block[:n*j.layout.frameSize()])
	left, right, cross := covariance(values)
	power := left + right
	if !(power > 0) || math.IsInf(power, 0) {
		return
	}

	// Dither alone has a power of about one step squared.
	step := math.Ldexp(1, 1-8*j.layout.size)
	if power > max(loudPower, 2*step*step) {
		j.loud++
	}
	spread := math.Hypot(left-right, 2*cross)
	along, across := power+spread, power-spread
	switch {
	case across > flatRatio*along:
		j.votes[StereoIQ] += power
	case right > 2*left: // a clear margin, so that equal channels all vote alike
		j.votes[StereoRight] += power
	default:
		j.votes[StereoLeft] += power
	}
}

// covariance returns the variance of each channel of interleaved pairs, and their covariance.
func covariance(values []float32) (left, right, cross float64) {
	var sumL, sumR float64
	for i := 0; i < len(values); i += 2 {
		// Measuring from the first pair keeps a constant level exactly at zero.
		l, r := float64(values[i]-values[0]), float64(values[i+1]-values[1])
		sumL, sumR = sumL+l, sumR+r
		left, right, cross = left+l*l, right+r*r, cross+l*r
	}
	n := float64(len(values) / 2)
	return (left - sumL*sumL/n) / n, (right - sumR*sumR/n) / n, (cross - sumL*sumR/n) / n
}

func (j *stereoJudge) verdict() Stereo {
	switch left, right := j.votes[StereoLeft], j.votes[StereoRight]; {
	case j.votes[StereoIQ] >= left+right:
		return StereoIQ
	case right > left:
		return StereoRight
	}
	return StereoLeft
}

// judgeFile judges from blocks spread evenly over data. If they are all quiet,
// a short transmission may lie between them, so it looks closer.
func judgeFile(data *io.SectionReader, l layout) Stereo {
	const closer = 32 // a block each 0.1 s of an hour
	j := stereoJudge{layout: l}
	block := make([]byte, blockFrames*l.frameSize())
	blocks := data.Size() / int64(len(block))
	for _, count := range []int64{fileBlocks, closer * fileBlocks} {
		stride := (blocks/count + 1) * int64(len(block))
		for at := int64(0); at < data.Size(); at += stride {
			// A failure here is met again, and reported, when the samples are read.
			n, _ := data.ReadAt(block, at)
			j.add(block[:n])
		}
		if j.loud > 0 || blocks < count {
			break
		}
	}
	return j.verdict()
}

// judgeStream judges from the start of data, and returns a reader of all of it.
func judgeStream(data io.Reader, l layout) (Stereo, io.Reader) {
	j := stereoJudge{layout: l}
	size := l.frameSize()
	block := make([]byte, blockFrames*size)
	var held []replayed
	for j.loud < loudBlocks && len(held) < heldBlocks {
		n, err := readAtLeast(data, block, len(block))
		// Pure silence is one block over and over, and so costs no memory.
		if last := len(held) - 1; last >= 0 && bytes.Equal(held[last].block, block[:n]) {
			held[last].times++
		} else if n > 0 {
			held = append(held, replayed{bytes.Clone(block[:n]), 1})
		}
		j.add(block[:n])
		if err != nil {
			return j.verdict(), &replay{held: held, err: err}
		}
		// A faint tone can repeat too, and must not be waited out for ever.
		if last := held[len(held)-1]; last.times >= heldBlocks && !bytes.Equal(block[size:], block[:n-size]) {
			break
		}
	}
	return j.verdict(), io.MultiReader(&replay{held: held, err: io.EOF}, data)
}

// replayed is a block that was read some times in a row.
type replayed struct {
	block []byte
	times int64
}

// replay reads as the blocks that it holds, then fails with err.
type replay struct {
	held []replayed
	rest []byte // of the block being read
	err  error
}

func (r *replay) Read(p []byte) (int, error) {
	if len(r.rest) == 0 {
		if len(r.held) == 0 {
			r.held = nil
			return 0, r.err
		}
		r.rest = r.held[0].block
		if r.held[0].times--; r.held[0].times == 0 {
			r.held = r.held[1:]
		}
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}
