package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
)

// progressBar counts the runs of a comparison on standard error, if that is a terminal.
type progressBar struct {
	bar *progressbar.ProgressBar // nil while it is not shown
}

func (p *progressBar) show(done, total int) {
	if !isTerminal(os.Stderr) {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(stderr),
			progressbar.OptionSetDescription("runs"),
			progressbar.OptionSetWidth(30),
			progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false), // one run says little about the next
			progressbar.OptionSetElapsedTime(true),
			progressbar.OptionSetRenderBlankState(true),
			progressbar.OptionThrottle(50*time.Millisecond),
			progressbar.OptionClearOnFinish(),
		)
	}
	_ = p.bar.Set(done) // a terminal that has gone is no reason to stop
}

func (p *progressBar) erase() {
	if p.bar != nil {
		_ = p.bar.Finish()
		p.bar = nil
	}
}
