package receiver

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/trunkcodec/trunkcodec/internal/dsp/band"
)

// A crew shares out jobs among the cores, and keeps working memory for each.
type crew struct {
	scratch []*band.Scratch

	job     func(i int, w *band.Scratch) // nil unless there are jobs in hand
	jobs    int
	taken   atomic.Int64
	helpers sync.WaitGroup
}

// start sets all cores but the caller's to work on jobs 0 to n-1, in any order.
func (c *crew) start(n int, job func(i int, w *band.Scratch)) {
	workers := max(1, min(n, runtime.GOMAXPROCS(0)))
	for len(c.scratch) < workers {
		c.scratch = append(c.scratch, new(band.Scratch))
	}
	c.job, c.jobs = job, n
	c.taken.Store(0)
	for _, w := range c.scratch[1:workers] {
		c.helpers.Go(func() { c.work(w) })
	}
}

func (c *crew) busy() bool { return c.job != nil }

// finish joins in the jobs that were started, and returns when all are done.
func (c *crew) finish() {
	c.work(c.scratch[0])
	c.helpers.Wait()
	c.job = nil
}

func (c *crew) work(w *band.Scratch) {
	for i := int(c.taken.Add(1)); i <= c.jobs; i = int(c.taken.Add(1)) {
		c.job(i-1, w)
	}
}
