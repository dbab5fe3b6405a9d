package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

var screenshotPath = flag.String("screenshot", "", "save a picture of the simulated site in this PNG `file`")

// show serves a monitor on loopback. The test steps it, so what is shown does
// not depend on timing.
func show(t *testing.T, m *monitor) (url string, stop func()) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	var h hub
	var workers sync.WaitGroup
	workers.Go(func() {
		h.broadcast(ctx, func() snapshot {
			s := m.snapshot()
			if s.State == stalled {
				s.State = running
			}
			return s
		})
	})
	workers.Go(func() {
		if err := serve(ctx, listener, newHandler(&h, m.waterfall, "")); err != nil {
			t.Error(err)
		}
	})
	stop = func() { cancel(); workers.Wait() }
	t.Cleanup(stop)
	return "http://" + listener.Addr().String() + "/", stop
}

func text(selector string) string {
	return fmt.Sprintf("document.querySelector(%q).textContent", selector)
}

func count(selector string) string {
	return fmt.Sprintf("document.querySelectorAll(%q).length", selector)
}

func TestPage(t *testing.T) {
	b := startBrowser(t)
	b.resize(1280, 800)
	checkWholeSite(t, b)
	checkTwoSites(t, b)
	checkOneChannel(t, b)
	checkHostileText(t, b)
}

// brightness is the sum of the green in a canvas's column, which is given as a share of its width.
func brightness(canvas string, share float64) string {
	return fmt.Sprintf(`%[1]s.getContext("2d").getImageData(%[2]v * %[1]s.width, 0, 1, %[1]s.height).data.reduce((sum, v, i) => i %% 4 == 1 ? sum + v : sum, 0)`, canvas, share)
}

func checkWholeSite(t *testing.T, b *browser) {
	signal, err := busySite().Wide(0)
	must(t, err)
	m := monitorOfSource(t, signal)
	play(t, m, wholeSiteTime)
	s := m.snapshot()
	url, stop := show(t, m)
	defer stop()
	b.open(url)
	b.await(count("#marks .mark"), fmt.Sprint(len(s.Channels)))
	b.await(count("#channels li"), fmt.Sprint(len(s.Channels)))
	b.await(text("#marks .flag"), "P25Site 12")
	b.await(text("#marks")+`.includes("P25 Phase 2")`, "true")
	b.await(text("#sites h3"), "P25851.75625 MHz")
	b.await(text("#metered"), "851.75625 MHz")
	b.await(text("#calls time"), s.Calls[0].Clock)
	b.await(count("#calls .unheard"), fmt.Sprint(len(slices.DeleteFunc(s.Calls, func(c call) bool { return c.Heard }))))

	// The control channel's mark, its trace in the waterfall and the axis must agree.
	control := 0.5 + s.Sites[0].Offset/s.Band.Width
	b.await(fmt.Sprintf(`Math.abs(marks.firstChild.offsetLeft + 4 - %v * waterfall.clientWidth) < 2`, control), "true")
	b.await(brightness("waterfall", control)+" > 4 * "+brightness("waterfall", 0.75)+" + 1", "true")
	b.await(`axis.children.length > 3 && [...axis.children].every((tick) =>
		Math.abs(tick.offsetLeft - marks.firstChild.offsetLeft - 4 - (tick.textContent - 851.75625) / 0.24 * axis.clientWidth) < 3)`, "true")

	b.resize(360, 740)
	b.await("document.documentElement.scrollWidth <= innerWidth", "true")
	b.await(`[...document.querySelectorAll(".flag")].map((flag) => flag.getBoundingClientRect()).every((a, i, all) =>
		a.left >= 0 && a.right <= innerWidth && all.slice(i + 1).every((b) => a.top != b.top || a.right <= b.left || b.right <= a.left))`, "true")
	b.resize(1280, 800)
}

func checkTwoSites(t *testing.T, b *browser) {
	m := monitorOfSource(t, twoSites(t))
	must(t, m.run(t.Context()))
	url, stop := show(t, m)
	defer stop()
	b.open(url)
	b.await(text("#sites article:last-child h3"), "NXDN · Type-C851.76875 MHz")
	b.await(count("#sites article"), "2")
	b.await(text("#marks .lower"), "NXDNSite 28")
}

func checkOneChannel(t *testing.T, b *browser) {
	m := simulated(t)
	url, stop := show(t, m)
	b.open(url)
	b.await(text("#lock"), "Searching")
	b.await(count("section:not([hidden]) .empty:not([hidden])"), "5")

	play(t, m, 5*time.Second)
	s := m.snapshot()
	b.await(text("#totals"), fmt.Sprintf("%d messages in 0:00:05", s.Messages))
	b.await(text("#status"), "Live")
	b.await(count("section:not([hidden]) .empty:not([hidden])"), "0")
	b.await(count("#calls .unheard"), "0")
	b.await(count("#calls tr"), fmt.Sprint(len(s.Calls)))
	b.await(count("#timeline .bar"), fmt.Sprint(len(s.Calls)))
	b.await(text("#calls .who bdi"), s.Calls[0].Name)
	b.await(text("#sites .figures"), "WACNBEE00System2A7RFSS1Site12NAC293")
	b.await(text("#sites .facts dd"), "In use851.75625 MHz")
	b.await(text("#snr"), fmt.Sprintf("%.1f dB", s.Signal.SNR))
	b.await(`eye.getContext("2d").getImageData(0, 0, eye.width, eye.height).data.filter((v, i) => i % 4 == 3 && v > 128).length > 1000`, "true")

	b.await(count("#log li"), fmt.Sprint(len(s.News)))
	b.eval("repeats.click()")
	b.await(count("#log li"), fmt.Sprint(len(s.Log)))
	b.eval(`filter.value = "no such line", filter.dispatchEvent(new Event("input"))`)
	b.await(text("#log-empty:not([hidden])"), "No recent line matches the filter.")

	b.resize(360, 740)
	b.await("document.documentElement.scrollWidth <= innerWidth", "true")

	b.eval("pause.click()")
	b.await(text("#status"), "Paused")
	stop()
	b.await(text("#status"), "Disconnected")
	b.await(count("#calls tr"), fmt.Sprint(len(s.Calls)))
}

func checkHostileText(t *testing.T, b *browser) {
	const (
		alias = `<img src=x onerror=hit=1>`
		name  = `</bdi><script>hit=1</script>`
	)
	m := monitorOf(t, options{
		input:      writeFile(t, "call.wav", dmrCall(t, alias, samples.WAV, samples.DefaultRate)),
		talkgroups: writeFile(t, "groups.csv", "Decimal,Alpha Tag\n91,"+name+"\n"),
	})
	must(t, m.run(t.Context()))
	url, _ := show(t, m)
	b.open(url)
	b.await(text("#status"), "Input ended")
	b.await(text("#calls .alias"), alias)
	b.await(text("#calls .who bdi"), name)
	b.await(text("#marks b"), "DMR")
	b.await(count("main img, main script"), "0")
	b.await("typeof hit", "undefined")

	// The content policy is a second line of defence, should the page ever slip.
	if got := b.eval(`(() => { try { calls.innerHTML = "<b>" } catch (e) { return e.name } })()`); got != "TypeError" {
		t.Errorf("setting innerHTML gave %q, want it refused", got)
	}
}

// TestScreenshot makes the picture in the manual:
//
//	go test ./examples/dashboard -run Screenshot -screenshot $PWD/docs/dashboard.png
func TestScreenshot(t *testing.T) {
	if *screenshotPath == "" {
		t.Skip("no -screenshot file")
	}
	m := monitorOf(t, options{})
	m.info.Start = time.Date(2026, 1, 1, 14, 30, 0, 0, time.UTC)
	play(t, m, 64*time.Second)
	url, _ := show(t, m)
	b := startBrowser(t)
	b.resize(1440, 1120)
	b.call("Emulation.setEmulatedMedia", params{"features": []params{{"name": "prefers-color-scheme", "value": "dark"}}}, nil)
	b.open(url)
	b.await(text("#status"), "Live")
	b.await(brightness("waterfall", 0.5)+" > 0", "true")
	b.screenshot(*screenshotPath)
}
