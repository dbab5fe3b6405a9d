package track_test

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/track"
)

func Example() {
	var (
		dec     p25.Decoder
		tracker = track.Tracker{Talkgroups: track.Talkgroups{20182: {Name: "Fire East"}}}
		updates []track.Update
	)
	// A band's definition, then a call that is announced twice.
	for _, line := range []string{"BD000322D0640A250BC0CC4E", "820000AB4ED600AB4ED693A0", "820000AB4ED600AB4ED693A0"} {
		events, err := dec.DecodeHex(nil, line)
		if err != nil {
			log.Fatal(err)
		}
		for i := range events {
			at := time.Duration(events[i].Pos) * time.Second / p25.BitRate
			updates = tracker.Add(updates, at, &events[i])
		}
	}
	for _, u := range tracker.Advance(updates, time.Minute) {
		fmt.Println(u.Time, u.Stage, u.Call.Name, u.Call.Frequency)
	}
	// Output:
	// 37.5ms start Fire East 853137500
	// 3.075s end Fire East 853137500
}

func ExampleSystem() {
	system := track.System{Centre: 461.2e6, Template: track.Tracker{Frames: true}}
	var updates []track.Update
	hear := func(at time.Duration, offset float64, m dmr.Message) {
		updates = system.Add(updates, at, offset, &dmr.Event{Check: bitbuf.CheckOK, Message: m, Link: dmr.Link{Slot: 2}})
	}
	// The site never says where repeater 3 is, and the tuner is 900 Hz off.
	hear(0, -36_600, dmr.ConnectPlusGroupGrant{Repeater: 3, Slot: 2, Group: 9, Source: 1234})
	hear(200*time.Millisecond, 25_900, dmr.Silence())
	hear(260*time.Millisecond, 25_900, dmr.GroupVoice{Group: 9, Source: 1234})

	for _, u := range system.Flush(updates) {
		fmt.Println(u.Stage, u.Call.ID, u.Call.Heard, u.Call.Frequency, u.Frame.Vocoder)
	}
	if err := track.WriteChannelMap(os.Stdout, system.Sites()[0].Learned); err != nil {
		log.Fatal(err)
	}
	// Output:
	// start 1 false 0 none
	// change 1 true 461225000 none
	// voice 1 true 461225000 ambe
	// voice 1 true 461225000 ambe
	// voice 1 true 461225000 ambe
	// end 1 true 461225000 none
	// ChannelNumber(dec),frequency(Hz)
	// 3,461225000
}

func ExampleReadTalkgroups() {
	groups, err := track.ReadTalkgroups(strings.NewReader("Decimal,Hex,Alpha Tag,Mode\n20182,4ed6,Fire East,D\n"))
	if err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(groups); err != nil {
		log.Fatal(err)
	}
	// Output: {"20182":{"name":"Fire East","mode":"D"}}
}

func ExampleReadChannelMap() {
	fmt.Println(track.ReadChannelMap(strings.NewReader("LCN;Frequency\n1;851,0125\n2;851,5125;backup\n3;8,52E+08\n")))
	// Output: map[1:851012500 2:851512500] line 4: frequency "8,52E+08" has been rounded; have the spreadsheet show every digit, and save it again
}
