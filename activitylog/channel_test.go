package activitylog_test

import (
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/activitylog"
)

func TestChanColumnIsReadBack(t *testing.T) {
	const line = "01/02/2024 03:04:05\t\"3C,BC00003E94014A20FC60E284\"\tAdjacent Status Broadcast\tChan:-312.5kHz"
	e, err := activitylog.NewReader(strings.NewReader(line)).Read()
	if err != nil || e.Value(activitylog.Chan) != "-312.5kHz" || e.Line() != line {
		t.Errorf("got %q, %v", e.Line(), err)
	}
}
