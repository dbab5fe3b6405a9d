package activitylog_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/track"
)

// tracksAsLogged returns a complaint if e starts a call and has no entry.
func tracksAsLogged(e interface{ Raw() []string }) string {
	if len(new(track.Tracker).Add(nil, 0, e)) > 0 && len(new(activitylog.Logger).Add(nil, 0, e)) == 0 {
		return "the call is not logged"
	}
	return ""
}

func TestEveryEDACSCallIsLogged(t *testing.T) {
	testenv.CheckN(t, 500, prop.ForAll(func(e edacs.Event) string {
		heard, err := edacstest.Heard([]edacs.Event{e})
		if err != nil {
			return err.Error()
		}
		return tracksAsLogged(&heard[0])
	}, edacstest.Event()))
}

func TestEDACSCallsOfEveryKind(t *testing.T) {
	for _, c := range []struct {
		addressing edacs.Addressing
		hex, want  string
	}{
		{edacs.Extended, "1850463", "TG Update Tid:1123, Lcn:2, Sts:D"},
		{edacs.Extended, "1860463", "TG Grant Tid:1123, Lcn:3, Sts:D"},
		{edacs.Extended, "0860463 0800007", "First OSW | TDMA Grant Tid:1123, Uid:7, Lcn:3"},
		{edacs.Extended, "1060463 1000007", "First OSW | Data Call Tid:1123, Uid:7, Lcn:3"},
		{edacs.Extended, "9000000 0300007", "First OSW | Data Call Uid:7, Lcn:3"},
		{edacs.Extended, "B060000 0000007", "First OSW | All Call Uid:7, Lcn:3"},
		{edacs.Standard, "E618111", "Phone Grant Tid:02-021, Lcn:3"},
		{edacs.Standard, "E61C007", "Phone Grant Uid:7, Lcn:3"},
		{edacs.Standard, "F420000 F420000", ""}, // a test call
	} {
		events := fromHex(t, &edacs.Decoder{Addressing: c.addressing, FixESK: true}, c.hex)
		entries := logEvents(new(activitylog.Logger), 0, events)
		if diff := cmp.Diff(c.want, shown(entries)) + cmp.Diff(lines(entries), lines(relog(t, entries))); diff != "" {
			t.Errorf("%s: %s", c.hex, diff)
		}
	}
}
