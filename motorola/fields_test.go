package motorola_test

import (
	"os"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/motorola"
)

// The table has each message in each of its forms, with values that fill every
// field and tell it from the others. The encoder wrote it after the layouts had been
// compared with their descriptions, so it shows that no field has moved since.
func TestNoFieldHasMoved(t *testing.T) {
	table, err := os.ReadFile("testdata/fields.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		var band motorola.Band
		if err := band.UnmarshalText([]byte(cells[0])); err != nil {
			t.Fatal(err)
		}
		var words []motorola.OSW
		for word := range strings.SplitSeq(cells[1], ",") {
			words = append(words, osw(t, word))
		}
		if m := motorola.Parse(band, words...); m.String() != cells[2] {
			t.Errorf("%s:\n got %v\nwant %s", cells[1], m, cells[2])
		}
	}
}
