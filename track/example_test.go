package track_test

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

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
