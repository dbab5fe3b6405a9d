package main

import (
	"bytes"
	"fmt"
)

// The plot's size and the edges of its grid, in pixels.
const (
	width, height            = 760, 400
	left, right, top, bottom = 60, 610, 20, 345
)

// colours can be told apart with any kind of colour vision. Once they have all been
// used, the lines are dashed.
var colours = []string{"#E69F00", "#009E73", "#56B4E9", "#0072B2", "#CC79A7", "#D55E00"}

func plotX(snr int) float64 {
	return left + float64((right-left)*(snr-minSNR))/(maxSNR-minSNR)
}

func plotY(share float64) float64 { return bottom - (bottom-top)*share }

// draw returns the signals' recovery in noise as SVG.
func draw(signals []*signal) []byte {
	var b bytes.Buffer
	line := func(format string, args ...any) { fmt.Fprintf(&b, format+"\n", args...) }
	line(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13" fill="#333">`, width, height)
	line(`<title>Blocks recovered against SNR</title><rect width="100%%" height="100%%" fill="white"/>`)
	for percent := 0; percent <= 100; percent += 10 {
		y := plotY(float64(percent) / 100)
		line(`<path d="M%d %.1fH%d" stroke="#e4e4e4"/><text x="%d" y="%.1f" text-anchor="end">%d%%</text>`, left, y, right, left-8, y+4, percent)
	}
	for snr := minSNR; snr <= maxSNR; snr += 2 {
		x := plotX(snr)
		line(`<path d="M%.1f %dV%d" stroke="#e4e4e4"/><text x="%.1f" y="%d" text-anchor="middle">%d</text>`, x, top, bottom, x, bottom+20, snr)
	}
	line(`<text x="%d" y="%d" text-anchor="middle">Blocks recovered against SNR in 12.5 kHz, dB</text>`, (left+right)/2, bottom+44)
	for n, c := range signals {
		points, colour, y := "", colours[n%len(colours)], top+20+24*n
		dashes := [...]string{"none", "6 4"}[n/len(colours)%2]
		for i := range c.noise {
			points += fmt.Sprintf("%.1f,%.1f ", plotX(minSNR+i), plotY(share(c.noise[i])))
		}
		line(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2.5" stroke-dasharray="%s"/>`, points, colour, dashes)
		line(`<path d="M%d %dh20" stroke="%s" stroke-width="3" stroke-dasharray="%s"/><text x="%d" y="%d">%s</text>`,
			right+16, y, colour, dashes, right+44, y+4, c.name)
	}
	line(`</svg>`)
	return b.Bytes()
}
