package dmr_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/dmr"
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
		var link dmr.Link
		origin, kind, _ := strings.Cut(cells[0], " ")
		if err := errors.Join(link.Origin.UnmarshalText([]byte(origin)), link.Kind.UnmarshalText([]byte(kind))); err != nil {
			t.Fatal(err)
		}
		checkLayout(t, link.Origin, link.Kind, cells[1], cells[2])
	}
}
