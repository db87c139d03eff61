package xcsp3

import (
	"slices"

	"github.com/gosac/gosac/solver/model"
)

func (r *reader) allDifferent(e *element) {
	except := r.optional(e, "except")
	if r.optional(e, "matrix") != nil {
		rows := r.matrix(r.oneOf(e, "matrix", "list"))
		values := r.integers(except)
		for _, list := range slices.Concat(rows, r.transpose(rows)) {
			r.state(model.AllDifferent{List: list, Except: values})
		}
		return
	}
	lists := r.lists(e)
	if len(lists) == 1 {
		r.state(model.AllDifferent{List: lists[0], Except: r.integers(except)})
		return
	}
	r.state(model.AllDifferentLists{Lists: lists, Except: r.exceptedTuples(except, len(lists[0]))})
}

func (r *reader) exceptedTuples(e *element, length int) [][]int64 {
	if e == nil {
		return nil
	}
	var excepted [][]int64
	for _, tuple := range r.tuples(r.items(e)) {
		if len(tuple) != length {
			r.wrongLength(len(tuple), length)
		}
		excepted = append(excepted, r.constants(tuple))
	}
	return excepted
}
