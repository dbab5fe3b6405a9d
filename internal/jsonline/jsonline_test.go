package jsonline_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/jsonline"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

type call struct {
	Alias  string `json:"alias"`
	Groups [2]int `json:"groups"`
	Units  []int  `json:"units"`
	Site   struct {
		ID uint8 `json:"id"`
	} `json:"site"`
}

func TestObjectsAreFoundHoweverTheyAreLaidOut(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(aliases []string, indent, between string) string {
		var want, got []call
		var text strings.Builder
		for _, alias := range aliases {
			want = append(want, call{Alias: alias + `"}{\`})
			object, _ := json.MarshalIndent(want[len(want)-1], "", indent)
			text.WriteString(string(object) + between)
		}
		for objects := jsonline.NewScanner(strings.NewReader(text.String())); objects.Scan(); {
			var c call
			if err := jsonline.UnmarshalStrictly(objects.Bytes(), &c); err != nil {
				return err.Error()
			}
			got = append(got, c)
		}
		return cmp.Diff(want, got)
	}, gen.SliceOfN(4, gen.AlphaString()), gen.OneConstOf("", "\t", "  "), gen.OneConstOf("", "\r\n", ",\n\n")))
}

func TestAnObjectThatNeverEndsIsRefused(t *testing.T) {
	objects := jsonline.NewScanner(strings.NewReader("\n{\n" + strings.Repeat(`"a": 1,`+"\n", textfile.MaxLine)))
	if objects.Scan() || !errors.Is(objects.Err(), textfile.ErrLineTooLong) || !strings.HasPrefix(objects.Err().Error(), "line 2:") {
		t.Errorf("got %v", objects.Err())
	}
}

func TestValuesThatWouldBeLostAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		`{"site":{"id":null}}`: `"site.id" is null`,
		`{"groups":[1,null]}`:  `"groups.1" is null`,
		`{"site":{"id":2.5}}`:  `"site.id" is 2.5, and must be a whole number`,
		`{"site":{"id":256}}`:  `"site.id" is 256, which is out of its range`,
		`{"alias":7}`:          `"alias" cannot be a JSON number`,
		`{"alais":""}`:         `unknown field "alais"`,

		`{"units":null,"alias":"null"}`: "<nil>",
	} {
		if got := fmt.Sprint(jsonline.UnmarshalStrictly([]byte(text), new(call))); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestValuesAreWrittenAsEncodingJSONWould(t *testing.T) {
	type parties struct {
		Source uint32 `json:"source"`
	}
	type plain struct {
		parties
		Check  bitbuf.Check `json:"check"`
		Offset int8         `json:"offset,omitzero"`
		Urgent bool         `json:"urgent,omitzero"`
		Slot   uint8        `json:"-"`
		Text   string       `json:"text"`
	}
	type shadowed struct {
		parties
		Source string `json:"source"`
	}
	type timed struct {
		At    time.Time `json:"at,omitzero"`
		Units []int     `json:"units,omitempty"`
	}
	testenv.Check(t, prop.ForAll(func(n uint32, urgent bool, text string) string {
		p := plain{parties{n}, bitbuf.Check(n % 4), int8(n % 2), urgent, 1, text + "<"}
		for _, v := range []any{p, &p, shadowed{parties{n}, text}, timed{Units: []int{}}, struct{}{}, n, nil, (*plain)(nil)} {
			want, _ := json.Marshal(v)
			if got, err := jsonline.AppendValue(nil, v); err != nil || string(got) != string(want) {
				return fmt.Sprintf("got %s and %v, want %s", got, err, want)
			}
		}
		return ""
	}, gen.UInt32(), gen.Bool(), gen.AlphaString()))
}

func FuzzScanner(f *testing.F) {
	f.Add("[{\"alias\":\n\"}\\\"\"},{\"units\":null}]\nprose")
	f.Fuzz(func(t *testing.T, text string) {
		line := 0
		for objects := jsonline.NewScanner(strings.NewReader(text)); objects.Scan(); line = objects.Line() {
			if len(objects.Bytes()) == 0 || objects.Line() < line {
				t.Fatalf("%q on line %d, after line %d", objects.Bytes(), objects.Line(), line)
			}
			_ = jsonline.UnmarshalStrictly(objects.Bytes(), new(call)) // it must not panic
		}
	})
}

func ExampleAppendSeconds() {
	fmt.Printf("%s\n", jsonline.AppendSeconds(nil, 1234567*time.Microsecond))
	// Output: 1.2346
}
