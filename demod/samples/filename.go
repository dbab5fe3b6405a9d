package samples

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A namePattern is how some recorders name their files. Users add words before
// and after, so none is anchored.
type namePattern struct {
	*regexp.Regexp        // with groups from: time, zone, frequency, unit, rate
	layout         string // of the time, with _ between its parts
	utc            bool   // even without a Z
}

var namePatterns = []namePattern{
	// Gqrx: gqrx_20240531_143000_851000000_250000_fc.raw, and audio without the last two parts.
	{namePart(`gqrx_(?P<time>\d{8}_\d{6})_(?P<frequency>\d{1,12})(_(?P<rate>\d{1,12})_fc|\D|$)`), "20060102_150405", true},
	// SDR#, HDSDR and airspy_rx: SDRSharp_20240531_143000Z_851000000Hz_IQ.wav.
	{namePart(`(?P<time>\d{8}_\d{6})(?P<zone>Z?)_(?P<frequency>\d{1,12}(\.\d{1,9})?)(?P<unit>[kM]?)Hz`), "20060102_150405", false},
	// SDR++: baseband_851000000Hz_14-30-00_31-05-2024.wav.
	{namePart(`(?P<frequency>\d{1,12})Hz_(?P<time>\d\d-\d\d-\d\d_\d\d-\d\d-\d{4})`), "15-04-05_02-01-2006", false},
}

// namePart compiles a pattern that ignores letter case, and takes a space for an underscore.
func namePart(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)` + strings.ReplaceAll(pattern, "_", "[_ ]"))
}

// gqrxIQName tells Gqrx's floats from the audio that .raw otherwise means.
var gqrxIQName = namePart(`(_fc|\d{8}_\d{6}_\d+_\d+_fc.*)\.raw$`)

// nameInfo returns what a recorder wrote in the name of the file at path.
func nameInfo(path string) Info {
	for _, p := range namePatterns {
		match := p.FindStringSubmatch(filepath.Base(path))
		if match == nil {
			continue
		}
		part := func(name string) string {
			if i := p.SubexpIndex(name); i >= 0 {
				return strings.ToLower(match[i])
			}
			return ""
		}
		// A part that is absent, or an impossible date, is left unknown.
		var info Info
		exponent := map[string]string{"k": "e3", "m": "e6"}[part("unit")]
		info.Frequency, _ = strconv.ParseFloat(part("frequency")+exponent, 64)
		info.Rate, _ = strconv.ParseFloat(part("rate"), 64)
		zone := time.UTC
		if !p.utc && part("zone") == "" {
			zone, info.ZoneAssumed = time.Local, true
		}
		info.Start, _ = time.ParseInLocation(p.layout, strings.ReplaceAll(part("time"), " ", "_"), zone)
		return info
	}
	return Info{}
}

// settleZone lets the time in a file's name overrule one in its header that has
// no zone. Where the two agree, the header's is kept for its milliseconds.
func settleZone(header, named Info) Info {
	const slack = 5 * time.Second // between naming a file and writing its header
	switch {
	case !header.ZoneAssumed || named.Start.IsZero():
	case header.Start.Sub(named.Start).Abs() <= slack:
		header.ZoneAssumed = named.ZoneAssumed
	default:
		header.Start = time.Time{}
	}
	return header
}
