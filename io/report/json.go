package report

import (
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"hash/fnv"
	"math/big"
	"strconv"
	"time"

	"github.com/gosac/gosac/internal/timeline"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

// jsonOpening starts every object with the version of the format.
const jsonOpening = `{"version":1,`

// jsonFormat is one JSON object. Listed solutions come first in it, so that none has to be kept.
type jsonFormat struct {
	task   Task
	listed bool     // the object and its list of solutions are open
	keys   [][]byte // the quoted name of each variable, and a colon

	started      time.Time
	improvements []timeline.Improvement
}

type jsonOutcome struct {
	Status           solver.Status   `json:"status"`
	Complete         bool            `json:"complete"`
	Stopped          string          `json:"stopped,omitempty"`
	Solutions        *big.Int        `json:"solutions"`
	Solution         json.RawMessage `json:"solution"`
	Objective        *int64          `json:"objective"`
	Bound            *int64          `json:"bound"`
	Gap              *float64        `json:"gap"`
	Nodes            int64           `json:"nodes"`
	Failures         int64           `json:"failures"`
	Restarts         int64           `json:"restarts"`
	SingletonChecks  int64           `json:"singleton_checks"`
	ConstraintChecks *int64          `json:"constraint_checks,omitempty"`
	Branches         int64           `json:"branches"`
	Passes           int64           `json:"passes"`
	*jsonLearning
	FoundBy     *string          `json:"found_by"`
	Algorithm   string           `json:"algorithm,omitempty"`
	BoundsOnly  *int             `json:"bounds_only,omitempty"`
	Closure     string           `json:"closure,omitempty"`
	Values      jsonValues       `json:"values"`
	Seconds     jsonSeconds      `json:"seconds"`
	MemoryBytes int64            `json:"memory_bytes"`
	Propagators []jsonPropagator `json:"propagators,omitempty"`
	Heaviest    []jsonWeight     `json:"heaviest,omitempty"`

	Improvements []timeline.Improvement `json:"improvements,omitempty"`
}

type jsonLearning struct {
	Conflicts  int64   `json:"conflicts"`
	Learned    int64   `json:"clauses_learned"`
	Kept       int64   `json:"clauses_kept"`
	MeanLength float64 `json:"mean_clause_length"`
	MeanLBD    float64 `json:"mean_lbd"`
}

type jsonValues struct {
	Initial     int64 `json:"initial"`
	RemovedByAC int64 `json:"removed_by_ac"`
	Removed     int64 `json:"removed"`
}

type jsonSeconds struct {
	Read  float64 `json:"read"`
	Build float64 `json:"build"`
	Run   float64 `json:"run"`
}

type jsonPropagator struct {
	Kind         string `json:"kind"`
	Count        int    `json:"count"`
	Calls        int64  `json:"calls"`
	Removals     int64  `json:"removals"`
	Explanations int64  `json:"explanations"`
	Generic      int64  `json:"generic_explanations"`
}

type jsonWeight struct {
	Name   string  `json:"name"`
	Weight float64 `json:"weight"`
}

type jsonRefusal struct {
	Status   string `json:"status"`
	Complete bool   `json:"complete"`
	Error    string `json:"error"`
}

type jsonVerdict struct {
	Valid     bool   `json:"valid"`
	Objective *int64 `json:"objective"`
	Error     string `json:"error,omitempty"`
}

func (f *jsonFormat) solution(text []byte, m *model.Model, s solver.Solution) []byte {
	if f.task == Solving && s.Cost != nil {
		f.improvements = timeline.Add(f.improvements, time.Since(f.started), *s.Cost)
	}
	if f.task != Listing {
		return text
	}
	if f.listed {
		text = append(text, ',')
	} else {
		text = append(text, jsonOpening+`"solution_list":[`...)
		f.listed = true
	}
	return f.assignment(text, m, s.Values)
}

func (f *jsonFormat) outcome(text []byte, m *model.Model, o Outcome) []byte {
	r := o.Result
	fields := jsonOutcome{
		Status: f.task.status(r), Complete: r.Complete, Stopped: o.Stopped, Solutions: r.Solutions,
		Bound: r.Bound, Gap: gap(r),
		Nodes: r.Nodes, Failures: r.Failures, Restarts: r.Restarts,
		SingletonChecks: r.SingletonChecks, ConstraintChecks: r.ConstraintChecks, Branches: r.Branches, Passes: r.Passes,
		Algorithm:    r.Algorithm,
		Values:       jsonValues{r.Values.Initial, r.Values.RemovedByAC, r.Values.Removed},
		Seconds:      jsonSeconds{o.Read.Seconds(), r.Build.Seconds(), r.Run.Seconds()},
		MemoryBytes:  o.MemoryBytes,
		Improvements: f.improvements,
		jsonLearning: (*jsonLearning)(r.Learning),
	}
	if s := r.Solution; s != nil {
		fields.Solution, fields.Objective, fields.FoundBy = f.assignment(nil, m, s.Values), s.Cost, &s.FoundBy
	}
	if f.task == Filtering {
		fields.BoundsOnly, fields.Closure = &r.BoundsOnly, digest(r.Reduced)
	}
	for _, p := range r.Propagators {
		fields.Propagators = append(fields.Propagators, jsonPropagator(p))
	}
	for _, c := range r.Heaviest {
		fields.Heaviest = append(fields.Heaviest, jsonWeight{c.Name, c.Weight})
	}
	return f.close(text, fields)
}

func (f *jsonFormat) refusal(text []byte, unsupported bool, reason string) []byte {
	if unsupported {
		return f.close(text, jsonRefusal{Status: "UNSUPPORTED", Error: reason})
	}
	return f.close(text, jsonRefusal{Status: "ERROR", Error: reason})
}

func (f *jsonFormat) verdict(text []byte, valid bool, cost *int64, fault string) []byte {
	return f.close(text, jsonVerdict{valid, cost, fault})
}

// close ends the object with the fields of a struct.
func (f *jsonFormat) close(text []byte, fields any) []byte {
	object, err := json.Marshal(fields)
	if err != nil {
		return f.refusal(text, false, err.Error())
	}
	switch {
	case f.listed:
		text = append(text, "],"...)
	case f.task == Listing:
		text = append(text, jsonOpening+`"solution_list":[],`...)
	default:
		text = append(text, jsonOpening...)
	}
	return append(append(text, object[1:]...), '\n')
}

// assignment appends an object from names to values, in the order of declaration.
func (f *jsonFormat) assignment(text []byte, m *model.Model, values []int64) []byte {
	for x := len(f.keys); x < len(values); x++ {
		f.keys = append(f.keys, append(quote(m.Name(model.Var(x))), ':'))
	}
	text = append(text, '{')
	for x, value := range values {
		if x > 0 {
			text = append(text, ',')
		}
		text = append(text, f.keys[x]...)
		if m.Symbolic(model.Var(x)) {
			text = append(text, quote(m.Text(model.Var(x), value))...)
		} else {
			text = strconv.AppendInt(text, value, 10)
		}
	}
	return append(text, '}')
}

// digest tells two closures apart without listing them. After a wipe-out there is no model, and no digest.
func digest(reduced *model.Model) string {
	if reduced == nil {
		return ""
	}
	hash := fnv.New64a()
	var words []byte
	for x := range model.Var(reduced.NumVars()) {
		intervals := reduced.Domain(x).Intervals()
		words = binary.AppendVarint(words[:0], int64(len(intervals)))
		for _, interval := range intervals {
			words = binary.AppendVarint(binary.AppendVarint(words, interval.Min), interval.Max)
		}
		hash.Write(words)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func quote(s string) []byte {
	quoted, _ := json.Marshal(s) // every string can be encoded
	return quoted
}
