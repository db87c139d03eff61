package compile

import (
	"github.com/gosac/gosac/internal/relaxation"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/internal/compile/linearize"
	"github.com/gosac/gosac/solver/internal/term"
	"github.com/gosac/gosac/solver/model"
)

const (
	// A network whose constraints name more variables than this, in all, is not relaxed: its terms are not worth keeping.
	mostRelaxedMentions = 1 << 21
	// Without a cost it seldom pays, so the limit is lower, and some constraint must have this many variables.
	mostMentionsWithoutCost, longScope = 1 << 17, 5
	// Making the linear program takes about this much work for each mention.
	workPerMention = 30
)

// relax adds the linear relaxation, or returns nil. Its rows are made only once the search has earned them.
func relax(t tools, enumerator *enumerate.Enumerator, m *model.Model, cost Var, metas []*term.Term) *relaxation.Relaxation {
	store, mentions, longest := t.store(), m.NumVars(), 0
	for c := range store.NumConstraints() {
		mentions, longest = mentions+len(store.Scope(c)), max(longest, len(store.Scope(c)))
	}
	if mentions > mostRelaxedMentions || cost < 0 && (mentions > mostMentionsWithoutCost || longest < longScope) {
		return nil
	}
	source := linearize.Source{
		Model: m, Store: store, Cost: cost, Graph: t.b.Graph, Leaves: make([]*term.Term, m.NumVars()),
		VarOf: t.terms.VarOf, Function: enumerator.UnaryFunction, Metas: metas,
	}
	for x := range source.Leaves {
		source.Leaves[x] = t.b.Leaf(Var(x))
	}
	describe := func(allowed int64) *relaxation.Program { return linearize.Program(source, allowed) }
	return relaxation.Post(store, relaxation.Cost{X: cost, Maximize: cost >= 0 && m.Objective.Maximize}, int64(workPerMention*mentions), describe)
}
