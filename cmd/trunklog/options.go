package main

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/demod/samples"
)

// outputKind is a value of -output.
type outputKind uint8

const (
	outputDisplay outputKind = iota
	outputLog
	outputText
	outputJSON
	outputCalls
	outputSite
)

// options is the command line of decode or scan.
type options struct {
	flags      *flagSet
	scanning   bool
	autoOffset bool
	protocolOptions
	keepOptions

	input   string
	samples samples.Options
	tuner   samples.RTLTCPOptions

	output  outputKind
	frames  bool
	quiet   bool
	start   time.Time
	header  activitylog.Header
	logFile string
	feed    feedAddress

	talkgroups, channels string
}

// newOptions defines the flags that decode and scan share.
func newOptions(f *flagSet) *options {
	o := &options{flags: f}
	f.text(&o.config.Protocol, "protocol", "`name`: auto (default), "+protocolNames())
	parsed(f, &o.samples.Rate, "rate", "`samples` a second where the input does not say, such as 2.4M\n(default 48000; for rtl_tcp 2.048M)", parseRate)
	parsed(f, &o.samples.Stereo, "stereo", "`meaning` of a WAV file's two channels: auto (default), iq, or audio in left or right",
		oneOf[samples.Stereo]("auto", "iq", "left", "right"))
	parsed(f, &o.samples.Frequency, "frequency", "centre in `Hz`, such as 851.0125M: tunes rtl_tcp, and labels a capture", parseFrequency)
	parsed(f, &o.tuner.Gain, "gain", "rtl_tcp: gain in `dB`, or auto (default)", parseGain)
	f.IntVar(&o.tuner.PPM, "ppm", 0, "rtl_tcp: the crystal's error in `parts` per million")

	parsed(f, &o.output, "output", "`format`:\n"+
		"  display  the activity log as a scanner shows it (default)\n"+
		"  log      the activity log file, tab-separated\n"+
		"  text     every message in full\n"+
		"  json     every message, one object a line\n"+
		"  calls    a line as each call starts, changes and ends\n"+
		"  site     identity, channels and neighbours, once the input ends",
		oneOf[outputKind]("display", "log", "text", "json", "calls", "site"))
	f.BoolVar(&o.frames, "frames", false, "EDACS: dump each frame as FR_1 to FR_6, with -output display or text")
	f.BoolVar(&o.quiet, "quiet", false, "leave out the progress bar and the closing summary")
	parsed(f, &o.start, "start", "`time` of the first sample, such as 2024-05-31T14:30:00\n(default from the recording or its file's time, or now)", parseStart)
	f.StringVar(&o.header.System, "system", "", "system `name` for the activity log's header")
	f.StringVar(&o.header.Site, "site", "", "site `name` for the activity log's header")
	f.StringVar(&o.logFile, "logfile", "", "also append the activity log to this `file`")
	f.StringVar(&o.talkgroups, "talkgroups", "", "`file` of talkgroup names, from RadioReference, trunk-recorder, DSD-FME or OP25")
	f.StringVar(&o.channels, "channels", "", "CSV `file` of channel numbers and frequencies, as for DSD-FME")

	o.keepOptions.define(f)
	o.protocolOptions.define(f)
	return o
}

func (o *options) parse(con *console, args []string) (err error) {
	o.input, err = o.flags.parseInput(con, args)
	switch {
	case err != nil:
		return err
	case o.frames && o.output != outputDisplay && o.output != outputText:
		return usagef("-frames needs -output display or text")
	case o.scheme() != "rtl_tcp" && o.flags.given("gain", "ppm"):
		return usagef("-gain and -ppm set up a tuner, and need an rtl_tcp:// input")
	case o.scheme() == "rtl_tcp" && o.samples.Format != samples.Auto && o.samples.Format != samples.CU8:
		return usagef("the server says what its samples are, so -input %v does not apply", o.samples.Format)
	case !slices.Contains([]string{"", "rtl_tcp", "udp", "tcp"}, o.scheme()):
		return usagef("the input is a file, -, rtl_tcp://, udp:// or tcp://, not %s://", o.scheme())
	case o.scheme() != "" && o.samples.Format != samples.Auto && !o.samples.Format.HoldsSamples():
		return usagef("%s:// carries samples, not %v", o.scheme(), o.samples.Format)
	}
	return nil
}

// scheme returns the part of a network input before ://, or "" for any other input.
func (o *options) scheme() string {
	scheme, _, found := strings.Cut(o.input, "://")
	if !found || strings.Contains(scheme, "/") {
		return ""
	}
	return scheme
}

func parseGain(text string) (float64, error) {
	if strings.EqualFold(text, "auto") {
		return 0, nil
	}
	gain, err := strconv.ParseFloat(strings.TrimSuffix(strings.ToLower(text), "db"), 64)
	if err != nil || math.IsNaN(gain) || math.IsInf(gain, 0) {
		return 0, errors.New("want a number of dB such as 32.8, or auto")
	}
	return gain, nil
}
