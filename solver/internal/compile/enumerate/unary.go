package enumerate

import (
	"slices"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

// Unary reports whether a term can be evaluated over the values of its only variable.
func (e *Enumerator) Unary(t *term.Term) bool {
	return t.Only != nil && t.Size <= MaxTermSize && !e.net.Wide(build.Var(t.Only.Value))
}

// overSlot is OverSlots for a Unary term.
func (e *Enumerator) overSlot(t *term.Term) (*term.Term, *term.Axis) {
	slot := e.Slot(0, e.net.Layout(build.Var(t.Only.Value)))
	return e.net.Graph().Substitute(t, []*term.Term{t.Only}, []*term.Term{slot}), slot.Axis
}

// Satisfying returns a set that has, of the values of its variable, those that make a Unary Boolean term true.
func (e *Enumerator) Satisfying(t *term.Term) *model.Domain {
	slotted, axis := e.overSlot(t)
	var runs []model.Interval
	truths := e.evaluator.Values(slotted, axis)
	for a, truth := range truths {
		switch {
		case truth == 0:
		case a > 0 && truths[a-1] != 0:
			runs[len(runs)-1].Max = axis.Values[a]
		default:
			runs = append(runs, model.Interval{Min: axis.Values[a], Max: axis.Values[a]})
		}
	}
	return model.Union(runs...)
}

// UnaryFunction returns a term as a function of the value of its only variable, or nil if it is not Unary.
func (e *Enumerator) UnaryFunction(t *term.Term) func(value int64) int64 {
	if !e.Unary(t) {
		return nil
	}
	layout := e.net.Layout(build.Var(t.Only.Value))
	images := slices.Clone(e.evaluator.Values(e.overSlot(t)))
	return func(value int64) int64 { return images[layout.IndexOf(value)] }
}

// Image returns the values of a Unary term, or nil if they are too many to relate to its variable by a matrix.
func (e *Enumerator) Image(t *term.Term) *model.Domain {
	slotted, axis := e.overSlot(t)
	image := e.images[slotted]
	if image == nil {
		image = model.Values(e.evaluator.Values(slotted, axis)...)
		e.images[slotted] = image
	}
	if image.Size()*int64(len(axis.Values)) > maxImageCells {
		return nil
	}
	return image
}
