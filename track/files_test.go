package track_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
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
		"5,,\"open":            "line 4: a quoted cell is not closed",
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
	wantError(t, channelCSV, err, "this is a channel map, not a talkgroup list")
	_, err = track.ReadChannelMap(strings.NewReader(""))
	wantError(t, "", err, "no line")
}

func names(groups track.Talkgroups) map[uint32]string {
	out := map[uint32]string{}
	for id, g := range groups {
		out[id] = g.Name
	}
	return out
}

func noticeLines(notices []track.Notice) (lines []int) {
	for _, n := range notices {
		lines = append(lines, n.Line)
	}
	return lines
}

func TestQuotesThatAreNotDoubled(t *testing.T) {
	for _, name := range []string{`West "2500" Ops`, `"Main"`, `"A" side`, `12"`, `12" main`, `Ops "A", north`, `"A", "B" and C`, `a, b "c"`} {
		text := "Decimal,Alpha Tag,Mode,Description\n" + `1,"` + name + `","D","` + name + "\"\n2,\"next\"\n"
		got, err := track.ReadTalkgroups(strings.NewReader(text))
		same(t, nil, err)
		same(t, track.Talkgroups{1: {Name: name, Mode: "D", Description: name}, 2: {Name: "next"}}, got)
	}
}

func TestAnOddRowCostsOnlyItself(t *testing.T) {
	odd := []string{"3e9,,x", "1001,,Other", `5,,"open`, "5,5,a,D,b,c,d,e", "\x00\x00\x00", strings.Repeat("x", 1<<17)}
	testenv.Check(t, prop.ForAll(func(choices []int) bool {
		text, want := talkgroupCSV, map[uint32]string{1001: "Café", 2000: "Tac 2"}
		var lines []int
		for i, choice := range choices[:min(len(choices), 8)] {
			if choice < len(odd) {
				text += odd[choice] + "\n"
				lines = append(lines, 4+i)
			} else {
				text += fmt.Sprintf("%d,,\"good\"\n", 100+i)
				want[uint32(100+i)] = "good"
			}
		}
		got, notices, err := track.LoadTalkgroups(strings.NewReader(text))
		return err == nil && maps.Equal(want, names(got)) && slices.Equal(lines, noticeLines(notices))
	}, gen.SliceOf(gen.IntRange(0, 2*len(odd)))))
}

func TestTalkgroupsOfEachProgram(t *testing.T) {
	for text, want := range map[string]map[uint32]string{
		"100 \tNorth Fire \n1201\tRoads\t3\tred\n":              {100: "North Fire", 1201: "Roads"},
		"100\t911\n101\tA\n102\tFire, East\n":                   {100: "911", 101: "A", 102: "Fire, East"},
		"100,North Fire,3\n":                                    {100: "North Fire"},
		"100,North Fire\nName;ID\nRoads;101\n":                  {100: "North Fire", 101: "Roads"},
		"100,DE,North Fire\n":                                   {100: "North Fire"},
		"100,064,D,SE,South East\n":                             {100: "SE"},
		"100,064,D,E,East\n101,065,D,West\n":                    {100: "E", 101: "West"},
		"100\t064\tE\tD\tEast\n171\tab\tWest\tD\n":              {100: "E", 171: "West"},
		"TG Number,Frequency,Tone,Alpha Tag\n7,155.775,,Jail\n": {7: "Jail"},
	} {
		got, notices, err := track.LoadTalkgroups(strings.NewReader(text))
		same(t, nil, err)
		same(t, 0, len(notices))
		same(t, want, names(got))
	}
}

func TestWhatIsLeftOutOrAssumedGetsANotice(t *testing.T) {
	for _, text := range []string{"TG100,064,D,Fire\n101,065,D,Roads\n", "100,64\nid,name\n101,Roads\n", "id,name,priority\n101,Roads,high\n",
		"100\tNorth Fire\x00\n101.0\tRoads\n", "# \xc4\xe5\xe3\xe5\n101\tRoads\n"} {
		got, notices, err := track.LoadTalkgroups(strings.NewReader(text))
		same(t, nil, err)
		same(t, 1, len(notices))
		same(t, map[uint32]string{101: "Roads"}, names(got))
	}
	got, notices, err := track.LoadChannelMap(strings.NewReader("LCN1,851012500\n2,851512500\n"))
	same(t, nil, err)
	same(t, []int{1}, noticeLines(notices))
	same(t, track.ChannelMap{2: 851_512_500}, got)
}

func TestTheRepeatersOutputIsTaken(t *testing.T) {
	for _, c := range []struct {
		text    string
		want    int64
		notices int
	}{
		{"LCN,Input Frequency,Output Frequency\n1,456.1,451.1", 451_100_000, 0},
		{"LCN,Frequency (input),Frequency (output)\n1,456.1,451.1", 451_100_000, 0},
		{"Uplink,Downlink,Output Tone,Channel\n456.1,451.1,103.5,1", 451_100_000, 0},
		{"LCN,Input Freq,Frequency in MHz\n1,456.1,451.1", 451_100_000, 0},
		{"lcn,freq_in,freq_out\n1,456,451", 451_000_000, 0},
		{"LCN,Base RX,Base TX\n1,456.1,451.1", 451_100_000, 0},
		{"LCN,TxFreq,RxFreq\n1,456.1,451.1", 451_100_000, 1},
		{"LCN,RX,TX\n1,806.1,851.1", 851_100_000, 0},
		{"1,799.1,769.1\n2,770.1,800.1", 769_100_000, 0},
		{"1,451.1,456.1\n2,452.1,457.1", 451_100_000, 1},
		{"1,451.1,300", 451_100_000, 0},
		{"LCN,Input Frequency\n1,456.1", 456_100_000, 1},
	} {
		got, notices, err := track.LoadChannelMap(strings.NewReader(c.text))
		if got[1] != c.want || len(notices) != c.notices || err != nil {
			t.Errorf("%q gives %v, %v, %v", c.text, got, notices, err)
		}
	}
}

func TestFilesOfAnotherKindAreNamed(t *testing.T) {
	for want, text := range map[string]string{
		"site export":    "RFSS,Site Dec,Site Hex,Description,Frequencies\n1,101,65,\"North\",851.0125c,851.2875\n",
		"list of radios": "Radio ID,Alias\n100,Engine 1\n",
		"workbook":       "PK\x03\x04\x14\x00\x00\x00\x08",
		"JSON":           "[\n{\"id\": 1}]",
		"XML":            "<?xml version=\"1.0\"?>\n<playlist/>",
	} {
		_, _, err := track.LoadTalkgroups(strings.NewReader(text))
		wantError(t, text, err, want)
		_, _, err = track.LoadChannelMap(strings.NewReader(text))
		wantError(t, text, err, want)
	}
	for text, want := range map[string]string{
		talkgroupCSV:       "this is a talkgroup list, not a channel map",
		"100,064,D,Fire\n": "this is a talkgroup list",
		"100\tFire\n":      `no row can be read; line 1: frequency "Fire"`,
	} {
		_, _, err := track.LoadChannelMap(strings.NewReader(text))
		wantError(t, text, err, want)
	}
}

func ExampleLoadTalkgroups() {
	groups, notices, err := track.LoadTalkgroups(strings.NewReader("100\tNorth Fire\n100\tRoads\n1201\tParks\n"))
	fmt.Println(groups[100].Name, groups[1201].Name, err)
	for _, notice := range notices {
		fmt.Println(notice)
	}
	// Output:
	// North Fire Parks <nil>
	// line 2 is left out: talkgroup 100 is "Roads" here and "North Fire" on line 1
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
		groups, notices, err := track.LoadTalkgroups(strings.NewReader(text))
		for id, g := range groups {
			if id >= 1<<24 || strings.ContainsFunc(fmt.Sprint(g, notices, err), unicode.IsControl) {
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
