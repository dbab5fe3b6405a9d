package p25_test

import (
	"os"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/p25"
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
		var form p25.Form
		if err := form.UnmarshalText([]byte(cells[0])); err != nil {
			t.Fatal(err)
		}
		if m := p25.Parse(form, unhex(t, cells[1])); m.String() != cells[2] {
			t.Errorf("%s:\n got %v\nwant %s", cells[1], m, cells[2])
		}
	}
}
