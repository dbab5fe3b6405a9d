package activitylog_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
)

func Example() {
	dec := edacs.Decoder{Addressing: edacs.Standard, FixESK: true}
	events, err := dec.DecodeHex(nil, "EE482FD804")
	if err != nil {
		log.Fatal(err)
	}
	logger := activitylog.Logger{Start: time.Date(2011, 9, 15, 5, 31, 12, 0, time.UTC)}
	for _, e := range events {
		at := time.Duration(e.Pos) * time.Second / edacs.BitRate
		for _, entry := range logger.Add(nil, at, &e) {
			fmt.Println(entry.Display())
			fmt.Println(entry.Line())
		}
	}
	// Output:
	// 05:31:12	TG Update	Tid:05-155, Lcn:9, Sts:N
	// 09/15/2011 05:31:12	"EE482FD"	Talkgroup Voice Channel Grant Update	Tid:05-155		Lcn:9	Sts:Normal Talkgroup
}

func ExampleDecoder() {
	reader := activitylog.NewReader(strings.NewReader(`
09/15/2011 05:31:12  "776,0,423"   First OSW
09/15/2011 05:31:12  "996,0,1616"  Talkgroup Voice Channel Grant  Tid:1616  Uid:423  Lcn:996
`))
	var dec activitylog.Decoder
	var records []activitylog.Record
	for {
		entry, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			records, err = dec.Decode(records, entry)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	for _, r := range dec.Flush(records) {
		if e, ok := r.Event.(*motorola.Event); ok {
			fmt.Println(r.At, e.Message)
		}
	}
	// Output: 0s group_grant channel=996 group=1616 source=423 status=normal
}
