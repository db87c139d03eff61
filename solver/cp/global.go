package cp

import "github.com/gosac/gosac/solver/model"

// Global is a constraint on whole lists. Model.If makes it conditional.
type Global struct {
	constraint model.Constraint
	owner      *model.Model
}

func (g Global) lower() Global { return g }

// Raw admits any constraint of package model, as in Raw(model.Regular{List: row.Terms(), Automaton: shifts}).
func Raw(c model.Constraint) Global { return Global{constraint: c} }

func global(c model.Constraint, lists ...List) Global {
	return Global{c, ownerOf(lists...)}
}

// AllDifferent holds when no two terms are equal.
func AllDifferent(terms ...Expr) Global {
	return global(model.AllDifferent{List: List(terms).Terms()}, terms)
}

// Allowed holds when the terms are one of the tuples.
func Allowed(terms List, tuples [][]int) Global { return extension(terms, tuples, false) }

// Forbidden holds when the terms are none of the tuples.
func Forbidden(terms List, tuples [][]int) Global { return extension(terms, tuples, true) }

func extension(terms List, tuples [][]int, conflicts bool) Global {
	table := &model.Table{Arity: len(terms)}
	for _, tuple := range tuples {
		require(len(tuple) == len(terms), "a tuple needs one value for each term")
		for _, value := range tuple {
			table.Cells = append(table.Cells, int64(value))
		}
	}
	return global(model.Extension{List: terms.Terms(), Table: table, Conflicts: conflicts}, terms)
}

// Inverse holds when two lists are permutations, and a[i] is j exactly where b[j] is i.
func Inverse(a, b List) Global {
	require(len(a) == len(b), "Inverse needs lists of one length")
	return global(model.Channel{List: a.Terms(), Other: b.Terms()}, a, b)
}

// Circuit holds when going from each i to next[i] makes one tour of all the positions, of which there are two at least.
func Circuit(next ...Expr) Global {
	return global(model.Circuit{List: List(next).Terms(), Size: new(model.Const(int64(len(next))))}, next)
}

// LexLessOrEqual holds when a comes no later than b in a dictionary.
func LexLessOrEqual(a, b List) Global {
	require(len(a) == len(b), "LexLessOrEqual needs lists of one length")
	return global(model.Lex{Lists: [][]model.Expr{a.Terms(), b.Terms()}, Op: model.Le}, a, b)
}
