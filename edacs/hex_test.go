package edacs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/internal/kit"
)

var (
	standardLink = edacs.Link{Addressing: std}
	extendedLink = edacs.Link{Addressing: ea, ESK: edacs.UsualKey}
)

// paste decodes lines that are separated by commas or line ends.
func paste(t *testing.T, dec *edacs.Decoder, text string) (events []edacs.Event) {
	t.Helper()
	for line := range strings.Lines(strings.ReplaceAll(text, ",", "\n")) {
		var err error
		if events, err = dec.DecodeHex(events, line); err != nil {
			t.Fatalf("%q: %v", text, err)
		}
	}
	return dec.Flush(events)
}

func TestPastedWords(t *testing.T) {
	const (
		update   = "0 group_update lcn=3 group=1123 source=197864 digital transmission_trunked"
		copies   = "478FB9CFFC,B870463003,BA304E8FD9,45CFB17026,BA304E8FD9"
		site     = "site_id site=1 lcn=1 priority=0 home"
		standard = "FD41101788,02BEEFE877,FD41101788,FC400006E6,03BFFFF919,FC400006E6"
	)
	for _, c := range []struct {
		name       string
		link       edacs.Link
		text, want string
	}{
		{"first words of one group", extendedLink, "B850463581,B8604632C2,B880463F75,B890463DB4",
			"0 group_update lcn=2 group=1123 digital | 144 group_grant lcn=3 group=1123 source=0 digital | " +
				"288 group_grant lcn=4 group=1123 source=0 digital | 432 group_update lcn=4 group=1123 digital"},
		{"a first word and a site ID", extendedLink, "B850463581,5D07133193",
			"0 group_update lcn=2 group=1123 digital | 144 site_id site=243 area=9 priority=0"},
		{"second slot misaligned", extendedLink, "B870463003 478FB9CFFC B870463003 BA10AD3BE4 45EFB9E40D FD10D7BDF6",
			"0 group_update lcn=3 group=1123 digital | 0 damaged"},
		{"six copies", extendedLink, "B870463003," + copies, update},
		{"six copies, the first spoilt", extendedLink, "B870463FF3," + copies, update},
		{"sync and slots", extendedLink, "555557125555,B870463003 478FB9CFFC B870463003,BA304E8FD9 45CFB17026 BA304E8FD9", update},
		{"two frames of copies", standardLink, standard + "," + standard,
			"0 " + site + " | 0 site_options number=0 data=0 | 288 " + site + " | 288 site_options number=0 data=0"},
		{"one bit wrong, then two", standardLink, "FD41109788,FD41009788", "0 " + site + " | 144 damaged"},
		{"a site's words", standardLink, "FD04101,FC40002,EE38333",
			"0 site_id site=1 lcn=4 priority=0 home | 144 site_options number=0 data=2 | 288 group_update lcn=7 group=819 transmission_trunked"},
	} {
		var got []string
		for _, e := range paste(t, told(c.link), c.text) {
			text, _, _ := strings.Cut(e.Message.String(), " spare=")
			got = append(got, fmt.Sprint(e.Pos, " ", text))
		}
		if diff := cmp.Diff(c.want, strings.Join(got, " | ")); diff != "" {
			t.Errorf("%s: %s", c.name, diff)
		}
	}
}

func TestALoneCallEncodesToItsOneWord(t *testing.T) {
	for text, want := range map[string]string{
		"B850463":                 "[B850463] damaged",
		"B850463 5D07133":         "[B850463 5D07133]",
		"B850463,B860463,5D07133": "[B850463] damaged [B860463] damaged [5D07133 5D07133]",
		"B870463003 FFFFFFFFFF":   "[B870463] damaged",
	} {
		var got []string
		for _, e := range kit.Receive(told(extendedLink), send(t, paste(t, told(extendedLink), text)...)) {
			if e.Check.Good() {
				got = append(got, fmt.Sprint(e.Raw()))
			} else {
				got = append(got, e.Message.Type())
			}
		}
		if diff := cmp.Diff(want, strings.Join(got, " ")); diff != "" {
			t.Errorf("%s: %s", text, diff)
		}
	}
	whole := edacs.Event{Message: edacs.GroupGrant{LCN: 1, Source: 5}, Link: edacs.Link{Addressing: ea, Lone: true}}
	if _, err := new(edacs.Encoder).Encode(nil, whole); err == nil {
		t.Error("a lone call was sent without its source")
	}
}

func TestDumpShowsTheTypeCodesAndReadsBack(t *testing.T) {
	for _, c := range []struct {
		link       edacs.Link
		text, want string
	}{
		{extendedLink, "B870463 BA304E8", "command=[18] MT-1=[0x03] MT-2=[none]\n"},
		{extendedLink, "58811DB 58811DB", "command=[F8] MT-1=[0x1F] MT-2=[0x1]\n"},
		{extendedLink, "B850463581", "command=[18] MT-1=[0x03] MT-2=[none]\n"},
		{standardLink, "0909AFD 0689AFD", "command=[09] MT-A=[0x0]\ncommand=[06] MT-A=[0x0]\n"},
		{standardLink, "EE482FD FC40003", "command=[EE] MT-A=[0x7] MT-B=[0x3]\ncommand=[FC] MT-A=[0x7] MT-B=[0x7] MT-D=[0x02]\n"},
	} {
		events := paste(t, told(c.link), c.text)
		dump := events[0].Dump()
		if diff := cmp.Diff(c.want+events[0].Frame.Dump(), dump); diff != "" {
			t.Errorf("%s: %s", c.text, diff)
		}
		if diff := cmp.Diff(events, paste(t, told(c.link), dump), edacstest.Sent()); diff != "" {
			t.Errorf("%s: %s", c.text, diff)
		}
	}
}
