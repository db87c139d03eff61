package main

import (
	"fmt"
	"io"
	"os"
	"text/tabwriter"

	"github.com/rs/zerolog"

	"github.com/gosac/gosac/solver"
)

func newLog(s *screen) zerolog.Logger {
	console := zerolog.ConsoleWriter{
		Out:        s.beside(os.Stderr),
		NoColor:    true,
		PartsOrder: []string{zerolog.TimestampFieldName, zerolog.MessageFieldName},
		FormatTimestamp: func(any) string {
			return fmt.Sprintf("%8.3fs", s.elapsed().Seconds())
		},
	}
	return zerolog.New(zerolog.SyncWriter(console))
}

func logProgress(log zerolog.Logger, message string, p solver.Progress, bound *int64) {
	event := log.Info()
	if bound != nil {
		event.Int64("bound", *bound)
	}
	event.Int64("nodes", p.Nodes).Int64("failures", p.Failures).Int64("restarts", p.Restarts).
		Int64("singleton_checks", p.SingletonChecks).Int64("branches", p.Branches).Msg(message)
}

// writeDetails tells where propagation spent its effort, what it had to explain, and which constraints failed most.
func writeDetails(out io.Writer, r *solver.Result) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	if len(r.Propagators) > 0 {
		fmt.Fprint(table, "\ncount\tcalls\tremovals\t  propagator\n")
	}
	for _, p := range r.Propagators {
		fmt.Fprintf(table, "%d\t%d\t%d\t  %s\n", p.Count, p.Calls, p.Removals, p.Kind)
	}
	writeReasons(table, r.Propagators)
	if len(r.Heaviest) > 0 {
		fmt.Fprint(table, "\nweight\t  heaviest constraints\n")
	}
	for _, c := range r.Heaviest {
		fmt.Fprintf(table, "%.1f\t  %s\n", c.Weight, c.Name)
	}
	table.Flush()
}

// writeReasons writes nothing if learning asked for none.
func writeReasons(table io.Writer, kinds []solver.PropagatorStats) {
	total := solver.PropagatorStats{Kind: "total"}
	var asked []solver.PropagatorStats
	for _, p := range kinds {
		if p.Explanations > 0 {
			asked = append(asked, p)
			total.Explanations, total.Generic = total.Explanations+p.Explanations, total.Generic+p.Generic
		}
	}
	if asked == nil {
		return
	}
	fmt.Fprint(table, "\nreasons\tgeneric\tshare\t  propagator\n")
	for _, p := range append(asked, total) {
		fmt.Fprintf(table, "%d\t%d\t%.1f%%\t  %s\n", p.Explanations, p.Generic, 100*float64(p.Generic)/float64(p.Explanations), p.Kind)
	}
}
