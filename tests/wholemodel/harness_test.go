package wholemodel

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strconv"
	"testing"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/io/xcsp3"
	"github.com/gosac/gosac/solver/model"
)

// maxReports bounds the output when one fault shows in many models.
const maxReports = 5

func setting(t *testing.T, name string, fallback uint64) uint64 {
	text := os.Getenv(name)
	if text == "" {
		return fallback
	}
	value, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return value
}

// trial is one random problem, with what brute force knows of it.
type trial struct {
	problem
	truth
	ctx      context.Context
	seed     uint64
	original *model.Model
}

// errRefused is no failure: a number is so large that the solver may refuse the model.
var errRefused = errors.New("refused")

func try(ctx context.Context, p problem, seed uint64, property func(trial) error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	m := p.model()
	known := bruteForce(m, p.candidates)
	if known.overflow {
		return errRefused
	}
	err = property(trial{p, known, ctx, seed, m})
	if _, unsupported := errors.AsType[*model.UnsupportedError](err); unsupported && p.mayOverflow() {
		return errRefused
	}
	return err
}

// forRandomModels checks a property on that many models, unless the environment asks for others.
func forRandomModels(t *testing.T, models uint64, property func(trial) error) {
	forDrawnModels(t, drawProblem, models, property)
}

func forDrawnModels(t *testing.T, draw func(seed uint64) problem, models uint64, property func(trial) error) {
	if testing.Short() {
		models /= 3
	}
	first, models := setting(t, "GOSAC_FIRST_SEED", 0), setting(t, "GOSAC_SEEDS", models)
	var reports, refused uint64
	for seed := first; seed < first+models && reports < maxReports; seed++ {
		p := draw(seed)
		err := try(t.Context(), p, seed, property)
		if errors.Is(err, errRefused) {
			refused++
		} else if err != nil {
			p = p.shrink(func(smaller problem) bool {
				again := try(t.Context(), smaller, seed, property)
				if again == nil || errors.Is(again, errRefused) {
					return false
				}
				err = again
				return true
			})
			var text bytes.Buffer
			_ = xcsp3.Write(&text, p.model()) // a failure to write is reported by its own test
			t.Errorf("seed %d: %v\n%s", seed, err, &text)
			reports++
		}
	}
	t.Logf("%d of %d models refused for possible overflow", refused, models)
	if refused > 2+models/10 {
		t.Error("too many models were refused")
	}
}

func writeAndRead(ctx context.Context, m *model.Model) (*model.Model, error) {
	var text bytes.Buffer
	err := xcsp3.Write(&text, m)
	if err == nil {
		m, err = instance.Read(ctx, &text, "written", instance.Limits{})
	}
	if err != nil {
		return nil, errors.New(err.Error()) // here, no refusal is excused
	}
	return m, nil
}

func TestWritingAndReadingKeepsSolutionsAndCosts(t *testing.T) {
	forRandomModels(t, 1000, func(tr trial) error {
		read, err := writeAndRead(tr.ctx, tr.original)
		if err != nil {
			return err
		}
		if read.NumVars() != tr.original.NumVars() {
			return fmt.Errorf("%d variables were read", read.NumVars())
		}
		for x := range model.Var(read.NumVars()) {
			if read.Name(x) != tr.original.Name(x) || !sameValues(read.Domain(x), tr.original.Domain(x)) {
				return fmt.Errorf("%s has changed", tr.original.Name(x))
			}
		}
		return tr.sameAs(bruteForce(read, tr.candidates))
	})
}

func includes(outer, inner *model.Domain) bool { return inner.Intersect(outer.Complement()).Empty() }

func sameValues(a, b *model.Domain) bool { return includes(a, b) && includes(b, a) }
