package samples

import (
	"bytes"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

var (
	halfPastTwo      = time.Date(2024, 5, 31, 14, 30, 0, 0, time.UTC)
	localHalfPastTwo = time.Date(2024, 5, 31, 14, 30, 0, 0, time.Local)
)

func TestFileNames(t *testing.T) {
	inUTC := Info{Frequency: 851e6, Start: halfPastTwo}
	local := Info{Frequency: 851e6, Start: localHalfPastTwo, ZoneAssumed: true}
	for name, want := range map[string]Info{
		"SDRSharp_20240531_143000Z_851000000Hz_IQ.wav":           inUTC,
		"site 2 SDRSharp_20240531_143000Z_851000kHz_IQ (1).wav":  inUTC,
		"HDSDR_20240531_143000Z_851000kHz_RF.wav":                inUTC,
		"hdsdr 20240531 143000z 851.000mhz rf.wav":               inUTC,
		"HDSDR_20240531_143000_851000kHz_RF.wav":                 local,
		"baseband_851000000Hz_14-30-00_31-05-2024.wav":           local,
		"2_audio_851000000Hz_14-30-00_31-05-2024_fire.wav":       local,
		"gqrx_20240531_143000_851000000.wav":                     inUTC,
		"gqrx_20240531_143000_851000000_2.wav":                   inUTC,
		"my-gqrx_20240531_143000_851000000_250000_fc-cut.raw":    {Rate: 250e3, Frequency: 851e6, Start: halfPastTwo},
		"SDRSharp_20241331_143000Z_851000000Hz_IQ.wav":           {Frequency: 851e6},
		"gqrx_20240531_143000_851000000_250000_fc.raw.d/cut.raw": {},
		"control_851000000.wav":                                  {},
	} {
		if diff := cmp.Diff(want, nameInfo(name)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestWhereEachFactComesFrom(t *testing.T) {
	const named = "gqrx_20240531_143000_851000000_250000_fc.raw"
	precise := halfPastTwo.Add(250 * time.Millisecond)
	for _, c := range []struct {
		header Info
		name   string
		opts   Options
		want   Info
	}{
		{want: Info{Rate: DefaultRate, RateFrom: FromDefault}},
		{name: named, want: Info{Rate: 250e3, RateFrom: FromName, Frequency: 851e6, FrequencyFrom: FromName, Start: halfPastTwo, StartFrom: FromName}},
		{
			name: named, opts: Options{Rate: 1e6, Frequency: 770e6}, header: Info{Frequency: 460e6},
			want: Info{Rate: 1e6, RateFrom: FromOptions, Frequency: 770e6, FrequencyFrom: FromOptions, Start: halfPastTwo, StartFrom: FromName},
		},
		{
			name: named, opts: Options{Rate: 1e6}, header: Info{Rate: 96e3, Frequency: 460e6, Start: precise, ZoneAssumed: true},
			want: Info{Rate: 96e3, RateFrom: FromHeader, Frequency: 460e6, FrequencyFrom: FromHeader, Start: precise, StartFrom: FromHeader},
		},
		{
			name: named, header: Info{Start: precise.Add(-4 * time.Hour), ZoneAssumed: true},
			want: Info{Rate: 250e3, RateFrom: FromName, Frequency: 851e6, FrequencyFrom: FromName, Start: halfPastTwo, StartFrom: FromName},
		},
		{
			header: Info{Start: precise, ZoneAssumed: true},
			want:   Info{Rate: DefaultRate, RateFrom: FromDefault, Start: precise, StartFrom: FromHeader, ZoneAssumed: true},
		},
	} {
		r, err := body{data: &bytes.Buffer{}, layout: rawLayouts[S16], info: c.header}.reader(c.name, c.opts)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(c.want, r.Info()); diff != "" {
			t.Errorf("%+v: %s", c, diff)
		}
	}
}

func FuzzFileName(f *testing.F) {
	f.Add("gqrx_20240531_143000_851000000_250000_fc.raw")
	f.Add("x_20240531_143000Z_851.5MHz 1Hz_14-30-00_31-05-2024")
	f.Fuzz(func(t *testing.T, name string) {
		if info := nameInfo(name); !(info.Frequency >= 0 && info.Frequency <= 1e18 && info.Rate >= 0) {
			t.Errorf("%q gives %+v", name, info)
		}
	})
}
