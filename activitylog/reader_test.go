package activitylog_test

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/activitylog"
)

// sample is a file that version 1 wrote. It must always read, and be written, as it stands.
func sample(t testing.TB) (header, body string) {
	data, err := os.ReadFile("testdata/v1.log")
	if err != nil {
		t.Fatal(err)
	}
	header, body, _ = strings.Cut(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n")
	return header + "\n", body
}

func TestAFileOfVersion1StillReadsAndIsStillWritten(t *testing.T) {
	header, body := sample(t)
	entries := readAll(t, header+body)
	var file strings.Builder
	w := activitylog.NewWriter(&file)
	if err := errors.Join(w.WriteHeader(activitylog.Header{System: "Metro County", Site: "North Hill"}), w.Write(relog(t, entries)...)); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(header+body, file.String()); diff != "" {
		t.Error(diff)
	}
	protocols := map[activitylog.Protocol]bool{}
	for _, e := range entries {
		protocols[e.Protocol] = true
	}
	if len(protocols) != 4 {
		t.Errorf("the file has only %v", protocols)
	}
}

func TestResavedFilesReadTheSame(t *testing.T) {
	header, body := sample(t)
	file := header + body
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(file) }
	wide := "\xFF\xFE"
	for _, unit := range utf16.Encode([]rune(file)) {
		wide += string([]byte{byte(unit), byte(unit >> 8)})
	}
	want := readAll(t, body)
	for name, text := range map[string]string{
		"spaces":              replace("\t", "    "),
		"commas":              replace("\t", ",", "\n", ",,\r\n"),
		"semicolons":          replace("\t", ";", `"`, "", "2.00", "2,00"),
		"no quotes":           replace(`"0909AFD"`, "909AFD", `"`, "", "2.00", "2"),
		"quotes doubled":      replace("\t\"", "\t\"\"\"", "\"\t", "\"\"\"\t"),
		"lower case":          header + strings.ToLower(body),
		"misprints":           replace("Lcn", "Len", "Sad", "Sas"),
		"codes for statuses":  replace("Sts:Normal Talkgroup", "Sts: N", "Mod:Analog", "Mod:A"),
		"title and headings":  "Scanner log, 09/15/2011\n\n" + header + "Time\tData\tMessage\tDescription1\n\t\t\t\n" + body,
		"header again":        replace("\n", "\n"+header),
		"UTF-16":              wide,
		"short dates":         replace("09/15/2011 05", "9/15/11 5"),
		"ISO dates":           replace("09/15/2011 ", "2011-09-15T"),
		"day first":           replace("09/15/2011", "15/09/2011"),
		"dots":                replace("09/15/2011", "15.09.2011"),
		"month names":         replace("09/15/2011", "Sep 15, 2011"),
		"twelve-hour clock":   replace("\t\"", " AM\t\""),
		"indented, no ending": strings.TrimSpace(replace("\n", "\n  ")),
	} {
		if diff := cmp.Diff(want, readAll(t, text)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
		r := activitylog.NewReader(strings.NewReader(text))
		if _, err := r.Read(); err != nil || r.Header() != (activitylog.Header{System: "Metro County", Site: "North Hill"}) {
			t.Errorf("%s: header is %q, %v", name, r.Header(), err)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	const good = "03/04/2011 05:31:12\t\"776,0,423\"\tFirst OSW\n"
	for line, want := range map[string]string{
		"03/04/2011 25:00:00\t\"776,0,423\"\tFirst OSW":           "not a date and time",
		"40801.23\t\"776,0,423\"\tFirst OSW":                      "not the start of a time",
		"31/31/2011 05:31:12\t\"776,0,423\"\tFirst OSW":           "not a date",
		"15/04/2011 05:31:12\t\"776,0,423\"\tFirst OSW":           "has its day first",
		"03/04/2011 05:31:12\t\"776,2,423\"\tFirst OSW":           "Motorola command",
		"03/04/2011 05:31:12\t1.00E+12\tFirst OSW":                "open that column as text",
		"03/04/2011 05:31:12\t\"3C,BC00\"\tStatus Update":         "24 hex digits",
		"03/04/2011 05:31:12\t\"3,1,0,4,0\"\tReceive Error":       "DMR slot",
		"03/04/2011 05:31:12\tFirst OSW":                          "data field is missing",
		"03/04/2011 05:31:12\t\"776,0":                            "line ends",
		"03/04/2011 05:31:12\t\"776,0,423\"\tLunch":               `"Lunch" is not a kind of motorola`,
		"03/04/2011 05:31:12\t\"864,0,0\"\tSite ID\tTid:1":        "no place for",
		"03/04/2011 05:31:12\t\"864,0,0\"\tSite ID\tSite:=1\x1b[": "not a value of Site",
		"Format Version\t3.00\tA\tB":                              "version 2.00",
	} {
		r := activitylog.NewReader(strings.NewReader(good + line + "\n" + good))
		_, before := r.Read()
		_, err := r.Read()
		_, after := r.Read()
		if before != nil || after != nil || err == nil || !strings.Contains(err.Error(), "line 2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, then %v, then %v; want %s", line, before, err, after, want)
		}
	}
}

func TestDamageCostsOnlyItsLine(t *testing.T) {
	const good = "09/15/2011 07:31:12\t\"776,0,423\"\tFirst OSW\n"
	nuls := strings.Repeat("\x00", 4096)
	for _, text := range []string{
		good + nuls + "\n" + good,
		good + good[:30] + nuls + good, // the scanner went on where the file ended
		good + good[:30] + "\x00" + good[31:] + good,
		good + strings.Repeat("x", 70_000) + "\n" + good,
		nuls + good + good,
		good + good + nuls,
	} {
		var entries, faults int
		for r := activitylog.NewReader(strings.NewReader(text)); ; {
			_, err := r.Read()
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil {
				faults++
			} else {
				entries++
			}
		}
		if entries != 2 || faults != 1 {
			t.Errorf("%.100q gives %d entries and %d errors", text, entries, faults)
		}
	}
}

// endless repeats its text for ever.
type endless string

func (s endless) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat(string(s), len(p)/len(s)+1)), nil
}

func TestOtherFilesAreRefused(t *testing.T) {
	for want, input := range map[string]io.Reader{
		"not an activity log: line 1": strings.NewReader("Decimal,Alpha Tag\n1616,Fire\n"),
		"not an activity log":         endless("some words\n"),
		"line 1: \"Frist OSW\"":       strings.NewReader("1/2/11 5:31\t\"776,0,423\"\tFrist OSW\n"),
		"line 1: longer than":         endless("x"),
		"line 1: \"5h31\"":            strings.NewReader("5h31\t\"776,0,423\"\tFirst OSW\n"), // a faulty entry is no title
	} {
		r := activitylog.NewReader(input)
		_, err := r.Read()
		if _, end := r.Read(); err == nil || !strings.Contains(err.Error(), want) || !errors.Is(end, io.EOF) {
			t.Errorf("got %v and %v, want %s", err, end, want)
		}
	}
}

func TestTimesAreInTheReadersZone(t *testing.T) {
	r := activitylog.NewReader(strings.NewReader("09/15/2011 07:31:12\t\"776,0,423\"\tFirst OSW"))
	r.Location = time.FixedZone("", 2*60*60)
	if e, err := r.Read(); err != nil || !e.Time.Equal(start) {
		t.Errorf("got %v, %v", e.Time, err)
	}
}

func TestNamesStayText(t *testing.T) {
	line := activitylog.Header{System: "=1+1", Site: "a\tb\n\x1b[2J"}.Line()
	if want := "Format Version\t2.00\t'=1+1\ta b \uFFFD[2J"; line != want {
		t.Errorf("got %q", line)
	}
	r := activitylog.NewReader(strings.NewReader(line))
	if _, err := r.Read(); !errors.Is(err, io.EOF) || r.Header().System != "=1+1" {
		t.Errorf("got %q, %v", r.Header(), err)
	}
}

func TestAFailedWriteIsAnError(t *testing.T) {
	r, w := io.Pipe()
	if err := errors.Join(r.Close(), activitylog.NewWriter(w).Write(activitylog.Entry{})); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func FuzzReader(f *testing.F) {
	header, body := sample(f)
	for line := range strings.Lines(body) {
		f.Add(line)
	}
	f.Add(header + body)
	f.Fuzz(func(t *testing.T, text string) {
		var dec activitylog.Decoder
		var records []activitylog.Record
		for r := activitylog.NewReader(strings.NewReader(text)); ; {
			e, err := r.Read()
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil {
				continue
			}
			if again := readAll(t, e.Line()); len(again) != 1 || again[0].Line() != e.Line() {
				t.Fatalf("%q reads back as %v", e.Line(), again)
			}
			records, _ = dec.Decode(records, e)
		}
		var l activitylog.Logger
		for _, r := range dec.Flush(records) {
			readAll(t, lines(l.Add(nil, max(0, r.At), r.Event)))
		}
	})
}
