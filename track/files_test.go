package track_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"github.com/trunkcodec/trunkcodec/track"
)

const (
	talkgroupCSV = "Decimal,Hex,Alpha Tag,Mode,Description,Tag,Category\n" +
		"1001,3e9,Café,D,\"Fire, East\",Fire Dispatch,County\n2000,7d0,,DE,Tac 2,,\n"
	channelCSV = "ChannelNumber(dec),frequency(Hz) (do not delete this line)\n1,851012500,control\n2,154000000\n"
)

func TestTalkgroupsHoweverSaved(t *testing.T) {
	want := track.Talkgroups{
		1001: {Name: "Café", Mode: "D", Description: "Fire, East", Tag: "Fire Dispatch", Category: "County"},
		2000: {Name: "Tac 2", Mode: "DE", Description: "Tac 2"},
	}
	utf16, _ := utf.UTF16(utf.LittleEndian, utf.UseBOM).NewEncoder().String(talkgroupCSV)
	windows, _ := charmap.Windows1252.NewEncoder().String(talkgroupCSV)
	header, rows, _ := strings.Cut(talkgroupCSV, "\n")
	for name, text := range map[string]string{
		"plain": talkgroupCSV, "utf-16": utf16, "windows": windows, "headless": rows,
		"bom and crlf":   "\uFEFF" + strings.ReplaceAll(talkgroupCSV, "\n", "\r\n"),
		"title and gaps": "Talkgroups, \"County\nsep=,\n\n" + strings.ToUpper(header) + "\n,,,\n# note\nFire,,\n" + rows + "\n" + talkgroupCSV,
		"semicolons":     "decimal;alpha_tag;mode;description;tag;category\n1.001;Café;D;Fire, East;Fire Dispatch;County;\n2.000; ;DE;Tac 2\n",
		"tabs":           "Mode\tDEC\tName\tDescription\tTag\tGroup\nD\t1001.0\t\"Café\" \tFire, East\tFire Dispatch\tCounty\nDE\t'2 000\t\tTac 2",
		"broken cell":    strings.Replace(talkgroupCSV, "Fire, East", "Fire,\nEast", 1),
		"trunk-recorder": "1001,3e9,D,Café,\"Fire, East\",Fire Dispatch,County,0\n2000,7d0,DE,,Tac 2\n",
	} {
		t.Run(name, func(t *testing.T) {
			got, err := track.ReadTalkgroups(strings.NewReader(text))
			same(t, nil, err)
			same(t, want, got)
		})
	}
	got, err := track.ReadTalkgroups(strings.NewReader("DEC,Mode(A- Allow, B - Block),Name of Group,Priority\n5,A,12\" main,-1\n"))
	same(t, nil, err)
	same(t, track.Talkgroups{5: {Name: `12" main`, Mode: "A", Priority: -1}}, got)
}

func TestChannelMapHoweverSaved(t *testing.T) {
	for _, text := range []string{
		channelCSV,
		"1,851.0125\n2,154\n3,0\n4,\n",
		"Kanal;Frequenz\n1;851,0125\n2;154,000\n",
		"Channels, frequencies\n\nNote;Frequency (MHz);LCN\nx;851.012.500;1\n;154.000.000,00;2\n",
		"lcn\tfreq\n01\t851,012.5 kHz\n2.0\t154,000 kHz\n1\t851.0125MHz\n",
		"channel,hz\n1,\"851,012,500\"\n2E+00,1.540000E+08\n",
	} {
		got, err := track.ReadChannelMap(strings.NewReader(text))
		same(t, nil, err)
		same(t, track.ChannelMap{1: 851_012_500, 2: 154_000_000}, got)
	}
}

func wantError(t *testing.T, text string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%.60q gives error %v, want %q", text, err, want)
	}
}

func TestErrorsNameTheLineAndKeepEarlierRows(t *testing.T) {
	for row, want := range map[string]string{
		"3e9,,x":               `line 4: talkgroup "3e9" is not a whole`,
		"#REF!,,x":             `line 4: talkgroup "#REF!"`,
		"1.2E+04,,x":           "is not a whole",
		"16777216,,x":          "from 0 to 16777215",
		"3.000,,x":             "could be 3 or 3000",
		"1001,,Other":          `"Other" here and "Café" on line 2`,
		"5,,\"open\n6,,x":      "line 4: a quoted cell is not closed",
		"5,5,a,D,b, c,tag,cat": "8 cells and the header 7",
		"5,,\x00":              "line 4: holds a NUL",
	} {
		got, err := track.ReadTalkgroups(strings.NewReader(talkgroupCSV + row))
		wantError(t, row, err, want)
		same(t, 2, len(got))
	}
	for row, want := range map[string]string{
		"3,851,0125":  "line 4: 851,0125 could be one frequency or two cells",
		"3,8.51E+08":  "has been rounded",
		"3,12":        "not from 25 MHz to 6 GHz",
		"3,851 Hz":    "not from 25 MHz to 6 GHz",
		"3,NaN":       "not a frequency",
		"3 851012500": "is not a whole",
		"1,852012500": "851012500 Hz on line 2",
	} {
		got, err := track.ReadChannelMap(strings.NewReader(channelCSV + row))
		wantError(t, row, err, want)
		same(t, 2, len(got))
	}
	_, err := track.ReadTalkgroups(strings.NewReader(channelCSV))
	wantError(t, channelCSV, err, "no header")
	_, err = track.ReadChannelMap(strings.NewReader(""))
	wantError(t, "", err, "no line")
}

func TestLimits(t *testing.T) {
	for want, text := range map[string]string{
		"longer than the limit": strings.Repeat("x", 1<<17),
		"no header":             strings.Repeat("title\n", 51) + talkgroupCSV,
		"limit of 100000":       "id,name\n" + strings.Repeat("1,x\n", 100_001),
		"limit of 16 MiB":       strings.Repeat("#"+strings.Repeat("x", 1<<10)+"\n", 1<<14),
	} {
		_, err := track.ReadTalkgroups(strings.NewReader(text))
		wantError(t, text, err, want)
	}
}

func FuzzReadTalkgroups(f *testing.F) {
	f.Add(talkgroupCSV)
	f.Add("1,1,D,\"a\nb\",c,d,e,-1\n")
	f.Fuzz(func(t *testing.T, text string) {
		groups, err := track.ReadTalkgroups(strings.NewReader(text))
		for id, g := range groups {
			if id >= 1<<24 || strings.ContainsFunc(fmt.Sprint(g, err), unicode.IsControl) {
				t.Errorf("%d is %+q, with error %v", id, fmt.Sprint(g), err)
			}
		}
	})
}

func FuzzReadChannelMap(f *testing.F) {
	f.Add(channelCSV)
	f.Add("1;8,510125e2 MHz\n")
	f.Fuzz(func(t *testing.T, text string) {
		channels, _ := track.ReadChannelMap(strings.NewReader(text))
		for number, hz := range channels {
			if number < 0 || number > 0xFFFF || hz < 25e6 || hz > 6e9 {
				t.Errorf("channel %d is at %d Hz", number, hz)
			}
		}
	})
}
