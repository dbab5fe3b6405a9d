package textfile_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

func scan(r io.Reader) ([]string, error) {
	var lines []string
	s := textfile.NewScanner(r)
	for s.Scan() {
		lines = append(lines, s.Text())
	}
	return lines, s.Err()
}

func wide(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestEveryWayOfSavingReadsTheSame(t *testing.T) {
	const text = "“Café” 1\n\n2\t€\n"
	want := []string{"“Café” 1", "", "2\t€"}
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	for name, saved := range map[string]string{
		"plain":            text,
		"no last ending":   strings.TrimSuffix(text, "\n"),
		"CRLF":             crlf,
		"CR":               strings.ReplaceAll(text, "\n", "\r"),
		"BOM":              "\uFEFF" + text,
		"joined files":     "\uFEFF“Café” 1\n\n\x1a\uFEFF2\t€\n",
		"Ctrl-Z":           crlf + "\x1a",
		"UTF-16LE":         wide(crlf, binary.LittleEndian),
		"UTF-16BE":         wide(crlf, binary.BigEndian),
		"UTF-16LE BOM":     wide("\uFEFF"+crlf, binary.LittleEndian),
		"UTF-16BE BOM":     wide("\uFEFF"+text+"\x1a", binary.BigEndian),
		"Windows-1252":     "\x93Caf\xe9\x94\xa01\r\n\r\n2\t\x80\r\n",
		"mixed encodings":  "“Café” 1\n\n2\t\x80\n",
		"BOM on 1252":      "\uFEFF\x93Caf\xe9\x94 1\n\n2\t\x80\n",
		"pasted from page": "\u200E“Ca\u00ADfé”\u00A01\u200B\n\u2060\n2\u200D\t€\n",
	} {
		for _, r := range []io.Reader{strings.NewReader(saved), iotest.OneByteReader(strings.NewReader(saved))} {
			got, err := scan(r)
			if diff := cmp.Diff(want, got); diff != "" || err != nil {
				t.Errorf("%s: %v\n%s", name, err, diff)
			}
		}
	}
}

func TestEdges(t *testing.T) {
	for saved, want := range map[string][]string{
		"":                                 nil,
		"\uFEFF":                           nil,
		"\xFF\xFE":                         nil,
		"7":                                {"7"},
		"\n":                               {""},
		"a\r\n":                            {"a"},
		"a\n\rb":                           {"a", "", "b"},
		"\n\x00a\x00":                      {"", "a"},
		"👩\u200D🚒":                         {"👩\u200D🚒"},
		wide("消防\nb", binary.LittleEndian): {"消防", "b"},
	} {
		got, err := scan(strings.NewReader(saved))
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%q: %v\n%s", saved, err, diff)
		}
	}
}

func TestAStrayByteSpoilsNothingElse(t *testing.T) {
	for saved, want := range map[string]string{
		"Café,Se\xf1or":           "Café,Señor",
		"\xffДиспетчер 消防":        "ÿДиспетчер 消防",
		"a — b\x81":               "a — b\uFFFD",
		"\x93CAF\xc9\x94":         "“CAFÉ”",
		"\xab\xa0caf\xe9\xa0\xbb": "« café »",
		"\x84Gru\xdf\x93":         "„Gruß“",
	} {
		got, err := scan(strings.NewReader(saved))
		if diff := cmp.Diff([]string{want}, got); diff != "" || err != nil {
			t.Errorf("%q: %v\n%s", saved, err, diff)
		}
	}
}

func TestVerbatim(t *testing.T) {
	s := textfile.NewScanner(strings.NewReader("\uFEFF\"a\u00A0b\u200B\"\r\n"))
	s.Verbatim = true
	if want := "\"a\u00A0b\u200B\""; !s.Scan() || s.Text() != want {
		t.Errorf("got %q, want %q", s.Text(), want)
	}
}

// livePipe gives one piece a read, and counts the reads.
type livePipe struct {
	pieces []string
	reads  int
}

func (p *livePipe) Read(dst []byte) (int, error) {
	if p.reads++; p.reads > len(p.pieces) {
		return 0, io.EOF
	}
	return copy(dst, p.pieces[p.reads-1]), nil
}

func TestALineIsDeliveredWithoutWaitingForMore(t *testing.T) {
	for _, pieces := range [][]string{
		{"a\n", "b\n"},
		{"a\r", "\nb\r", "\nc\r\n"},
		{wide("\uFEFFa\n", binary.LittleEndian), wide("b\n", binary.LittleEndian)},
		{wide("a\r\n", binary.BigEndian), wide("b\r\n", binary.BigEndian)},
	} {
		pipe := &livePipe{pieces: pieces}
		s := textfile.NewScanner(pipe)
		for line := 1; line <= len(pieces); line++ {
			if !s.Scan() || s.Line() != line || pipe.reads != line {
				t.Errorf("%q: line %d came as line %d after %d reads", pieces, line, s.Line(), pipe.reads)
			}
		}
	}
}

// endless counts the bytes of a line that never ends.
type endless struct{ given int }

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = 'x'
	}
	e.given += len(p)
	return len(p), nil
}

func TestErrorsNameTheLineAndKeepThoseBefore(t *testing.T) {
	broken := errors.New("disk failed")
	var flood endless
	for want, rest := range map[error]io.Reader{
		textfile.ErrLineTooLong: &flood,
		textfile.ErrNotText:     strings.NewReader("b\x00\nc\n"),
		broken:                  io.MultiReader(strings.NewReader("half a li"), iotest.ErrReader(broken)),
	} {
		got, err := scan(io.MultiReader(strings.NewReader("a\r\n"), rest))
		if !slices.Equal(got, []string{"a"}) || !errors.Is(err, want) || !strings.HasPrefix(err.Error(), "line 2: ") {
			t.Errorf("got %.20q, %v; want line 2: %v", got, err, want)
		}
	}
	if flood.given > 2*textfile.MaxLine {
		t.Errorf("read %d bytes of a line before refusing it", flood.given)
	}
}

// salvage returns the numbered lines of r, and the errors among them.
func salvage(r io.Reader) []string {
	var got []string
	s := textfile.NewScanner(r)
	for more := true; more; more = s.Resume() {
		for s.Scan() {
			got = append(got, fmt.Sprint(s.Line(), " ", s.Text()))
		}
		if s.Damaged() {
			got = append(got, fmt.Sprint(s.Line(), " damaged"))
		}
	}
	if s.Err() != nil {
		got = append(got, s.Err().Error())
	}
	return got
}

func TestResume(t *testing.T) {
	nuls, long := strings.Repeat("\x00", 5000), strings.Repeat("x", textfile.MaxLine+1)
	for saved, want := range map[string][]string{
		"a\nhal" + nuls + "b\nc":        {"1 a", "2 damaged", "2 b", "3 c"},
		nuls + "\r\nb":                  {"1 damaged", "1 ", "2 b"},
		"100,Fire\x00,D\nb":             {"1 damaged", "1 ,D", "2 b"},
		"ab" + nuls:                     {"1 damaged"},
		"a\r" + long + "\x00y\r\nb\r\n": {"1 a", "2 damaged", "3 b"},
		long:                            {"1 damaged"},
	} {
		for _, r := range []io.Reader{strings.NewReader(saved), iotest.OneByteReader(strings.NewReader(saved))} {
			if diff := cmp.Diff(want, salvage(r)); diff != "" {
				t.Errorf("%.20q: %s", saved, diff)
			}
		}
	}
	want := []string{"1 damaged", "line 1: no text follows within the limit of 16 MiB"}
	if diff := cmp.Diff(want, salvage(&endless{})); diff != "" {
		t.Error(diff)
	}
}

func TestTheLongestLine(t *testing.T) {
	line := strings.Repeat("x", textfile.MaxLine)
	if got, err := scan(strings.NewReader("a\r\n" + line + "\r\n" + line)); len(got) != 3 || err != nil {
		t.Errorf("at the limit: %d lines, %v", len(got), err)
	}
	if _, err := scan(strings.NewReader(line + "x\n")); !errors.Is(err, textfile.ErrLineTooLong) {
		t.Errorf("past the limit: %v", err)
	}
}

func TestScanDoesNotAllocate(t *testing.T) {
	s := textfile.NewScanner(strings.NewReader(strings.Repeat("caf\xe9\r\nplain\r\n", 200)))
	if n := testing.AllocsPerRun(100, func() { s.Scan() }); n != 0 {
		t.Errorf("%v allocations a line", n)
	}
}

func TestAnyLettersSurviveAnyEncoding(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(a, b, ending string) bool {
		text := "\uFEFF" + a + ending + b + ending
		for _, saved := range []string{text, wide(text, binary.LittleEndian), wide(text, binary.BigEndian)} {
			got, err := scan(iotest.OneByteReader(strings.NewReader(saved)))
			if err != nil || !slices.Equal(got, []string{a, b}) {
				return false
			}
		}
		return true
	}, gen.UnicodeString(unicode.Letter), gen.UnicodeString(unicode.Letter), gen.OneConstOf("\n", "\r", "\r\n")))
}

func FuzzScanner(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xFF\xFEa\x00\n\x00\x00\xD8", "\x00a", "caf\xe9\x1a", "\uFEFF\u200B"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, saved string) {
		for _, line := range salvage(strings.NewReader(saved)) {
			if !utf8.ValidString(line) || strings.ContainsAny(line, "\r\n\x00\x1a\uFEFF\u00A0\u200B") {
				t.Errorf("line %q is not clean", line)
			}
		}
	})
}
