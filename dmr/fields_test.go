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

// The continuation was put together from the layout table.
func TestFieldsOfAbsoluteFrequencies(t *testing.T) {
	const want = "B10902007268026A7EDD"
	blocks, err := dmr.Marshal(dmr.NoKind, dmr.GroupGrant{
		Assignment: dmr.Assignment{Channel: dmr.AbsoluteChannel, Slot: 1},
		Absolute:   dmr.Absolute{Channel: 2049, Uplink: 806_512_500, Downlink: 851_987_625, ColourCode: 9},
	})
	if err != nil || len(blocks) != 2 || !strings.HasPrefix(blocks[1].String(), want) {
		t.Errorf("got %v and %v, want a continuation of %s", blocks, err, want)
	}
}
