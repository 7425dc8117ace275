package stiffness

import (
	"runtime"
	"testing"
	"time"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// solveDense solves for the free directions with LAPACK's Cholesky factorisation, in place.
func solveDense(t testing.TB, f *Frame, l *Loads) [][6]float64 {
	t.Helper()
	beams, err := beamsOf(f)
	must(t, err)
	loads, err := (&Factored{joints: f.Joints, beams: beams}).gather(l)
	must(t, err)
	n, place := 0, make([][6]int, len(f.Joints))
	var x []float64
	for j, joint := range f.Joints {
		for d, held := range joint.Fixed {
			if place[j][d] = -1; !held {
				place[j][d], n, x = n, n+1, append(x, loads.joints[j][d])
			}
		}
	}
	a := blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: max(n, 1), Data: make([]float64, n*n)}
	for i, b := range beams {
		k, ends := b.stiffness(), [2]int{b.Begin, b.End}
		for p := range 12 {
			row := place[ends[p/6]][p%6]
			if row < 0 {
				continue
			}
			x[row] -= b.global(loads.fixedEnd[i][p/6*6:])[p%6]
			for q := range 12 {
				if col := place[ends[q/6]][q%6]; col >= 0 {
					a.Data[row*n+col] += k[p/6][q/6][q%6][p%6]
				}
			}
		}
	}
	root, ok := lapack64.Potrf(a)
	if !ok {
		t.Fatal("the dense matrix is not positive definite")
	}
	lapack64.Potrs(root, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: x})
	moved := make([][6]float64, len(f.Joints))
	for j := range moved {
		for d, i := range place[j] {
			if i >= 0 {
				moved[j][d] = x[i]
			}
		}
	}
	return moved
}

func BenchmarkGrid1000(b *testing.B) {
	p := readProblem(b, "grid-1000.json.gz")
	start := time.Now()
	want := solveDense(b, &p.frame, &p.loads)
	dense := time.Since(start).Seconds()
	var r *Result
	for b.Loop() {
		r = solve(b, &p.frame, &p.loads)
	}
	agree(b, "displacements", r.Displacements, want, 1e-8, 0)
	b.ReportMetric(dense, "dense-s")
	b.ReportMetric(dense*float64(b.N)/b.Elapsed().Seconds(), "×dense")
}

// Run alone and once, this reports the process's peak: all that it has taken from the system.
func BenchmarkTenThousandJoints(b *testing.B) {
	f, l := grid(22, 22, 21)
	for b.Loop() {
		solve(b, f, l)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys>>20), "peak-MiB")
}

// BenchmarkPinnedBeams factors one building with rigid beams and with pinned ones, which must also be judged as a linkage.
func BenchmarkPinnedBeams(b *testing.B) {
	for name, ends := range map[string][3]bool{"rigid": {}, "pinned": pin} {
		f, l := grid(10, 10, 10)
		for _, load := range l.Members {
			f.Releases = append(f.Releases, Release{load.Member, ends, ends})
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				solve(b, f, l)
			}
		})
	}
}
