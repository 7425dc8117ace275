package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"time"
)

// A table writes rows as they are measured.
type table struct{ out io.Writer }

// A goal bounds a figure. The zero goal asks for nothing.
type goal struct {
	text string
	met  func(figure float64) bool
}

func atLeast(bound float64) goal {
	return goal{fmt.Sprintf("≥ %g ×", bound), func(ratio float64) bool { return ratio >= bound }}
}

func atMost(bound float64) goal {
	return goal{fmt.Sprintf("≤ %g ×", bound), func(ratio float64) bool { return ratio <= bound }}
}

func (t table) heading() {
	fmt.Fprint(t.out, "| Work | Figure | Baseline | Ratio | Target | |\n|---|---|---|---|---|---|\n")
}

func (t table) row(work, figure, baseline, ratio string, g goal, judged float64) {
	verdict := ""
	if g.met != nil {
		if verdict = "MISSED"; g.met(judged) {
			verdict = "met"
		}
	}
	fmt.Fprintf(t.out, "| %s | %s | %s | %s | %s | %s |\n", work, figure, baseline, ratio, g.text, verdict)
}

// rates compares two times for n acts, as rates.
func (t table) rates(work string, n int, our time.Duration, baseline string, their time.Duration, g goal) {
	rate := func(d time.Duration) string { return rounded(float64(n)/d.Seconds()) + "/s" }
	ratio := their.Seconds() / our.Seconds()
	t.row(work, rate(our), baseline+": "+rate(their), rounded(ratio)+" × the rate", g, ratio)
}

// speeds says how many times as fast our side is.
func (t table) speeds(work string, our time.Duration, baseline string, their time.Duration, g goal) {
	ratio := their.Seconds() / our.Seconds()
	t.row(work, duration(our), baseline+": "+duration(their), rounded(ratio)+" × as fast", g, ratio)
}

// times says how many times as long our side takes.
func (t table) times(work string, our time.Duration, baseline string, their time.Duration, g goal) {
	ratio := our.Seconds() / their.Seconds()
	t.row(work, duration(our), baseline+": "+duration(their), rounded(ratio)+" × the time", g, ratio)
}

// weights says how many times as many bytes our side takes.
func (t table) weights(work string, our int64, baseline string, their int64, g goal) {
	ratio := float64(our) / float64(their)
	t.row(work, size(our), baseline+": "+size(their), rounded(ratio)+" × the size", g, ratio)
}

func duration(d time.Duration) string {
	if d < time.Second {
		return rounded(d.Seconds()*1000) + " ms"
	}
	return rounded(d.Seconds()) + " s"
}

func size(bytes int64) string {
	if bytes < 1<<20 {
		return rounded(float64(bytes)/(1<<10)) + " KiB"
	}
	return rounded(float64(bytes)/(1<<20)) + " MiB"
}

// rounded gives three figures.
func rounded(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	if x >= 1000 {
		return grouped(int(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
