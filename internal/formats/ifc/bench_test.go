package ifc_test

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// estate returns one project with n huts, each on its own site.
func estate(n int) []byte {
	start, end := strings.Index(hut, "#20="), strings.LastIndex(hut, "ENDSEC;")
	format := regexp.MustCompile(`#([2-9]\d|\d\d\d)\b`).ReplaceAllString(hut[start:end], "#${1}%06[1]d")
	format = regexp.MustCompile(`0{6}'`).ReplaceAllString(format, "%06[1]d'")
	out := bytes.NewBufferString(hut[:start])
	for i := range n {
		fmt.Fprintf(out, format, i)
	}
	return append(out.Bytes(), hut[end:]...)
}

// BenchmarkRead reports the time to read a model as a multiple of the time to
// parse its text. The estates show whether the rate holds as a file grows.
func BenchmarkRead(b *testing.B) {
	run := func(b *testing.B, data []byte) {
		start := time.Now()
		if _, err := step.Parse("", data, step.Options{}); err != nil {
			b.Fatal(err)
		}
		parse := time.Since(start)
		b.SetBytes(int64(len(data)))
		b.ReportAllocs()
		for b.Loop() {
			if _, err := ifc.Read("", data, ifc.Options{}); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/parse.Seconds(), "x-parse")
	}
	for _, name := range []string{"ac20-fzk-haus", "allplan-smiley-west", "duplex-architecture", "tekla-mini-project"} {
		b.Run(name, func(b *testing.B) { run(b, []byte(shared(b, name+".ifc"))) })
	}
	for _, megabytes := range []int{10, 100} {
		b.Run(fmt.Sprintf("estate-%dMB", megabytes), func(b *testing.B) { run(b, estate(megabytes*185)) })
	}
}
