package xcsp2reader

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/gosac/gosac/io/internal/message"
	"github.com/gosac/gosac/io/internal/xmlscan"
	"github.com/gosac/gosac/solver/model"
)

func (r *reader) domain(e *xmlscan.Element) error {
	name, err := newName(r, e, r.domains)
	if err != nil {
		return err
	}
	var intervals []model.Interval
	c := newCursor(e)
	for c.more() {
		lo := c.integer()
		hi := lo
		if c.accept('.') {
			c.expect('.')
			if hi = c.integer(); hi < lo {
				c.fail("the range %d..%d is reversed", lo, hi)
			}
		}
		c.stop(r.reserve(e, 1, intervalSize))
		intervals = append(intervals, model.Interval{Min: lo, Max: hi})
	}
	r.domains[name] = model.Union(intervals...)
	return c.err
}

func (r *reader) variable(e *xmlscan.Element) error {
	name, err := newName(r, e, r.variables)
	if err != nil {
		return err
	}
	if strings.ContainsAny(name, " \t\r\n") {
		return message.Errorf(e.Line, "the variable name %s has a space", message.Quote(name))
	}
	domain, defined := r.domains[attribute(e, "domain")]
	if !defined {
		return message.Errorf(e.Line, "undefined domain %s", message.Quote(attribute(e, "domain")))
	}
	if err := r.budget.Variables(1); err != nil {
		return locate(e, err)
	}
	r.variables[name] = r.model.NewVar(name, domain)
	return newCursor(e).finish()
}

type relation struct {
	table     *model.Table
	conflicts bool
}

func (r *reader) relation(e *xmlscan.Element) error {
	name, err := newName(r, e, r.relations)
	if err != nil {
		return err
	}
	semantics := attribute(e, "semantics")
	if semantics == "soft" {
		return unsupported(e.Line, "soft relations (WCSP)")
	}
	if semantics != "supports" && semantics != "conflicts" {
		return message.Errorf(e.Line, "semantics=%s is none of supports, conflicts", message.Quote(semantics))
	}
	arity, err := strconv.Atoi(attribute(e, "arity"))
	if err != nil || arity < 1 {
		return message.Errorf(e.Line, "arity=%s is not a positive integer", message.Quote(attribute(e, "arity")))
	}
	cells, err := r.tuples(e, arity)
	r.relations[name] = relation{&model.Table{Arity: arity, Cells: cells}, semantics == "conflicts"}
	return err
}

func (r *reader) tuples(e *xmlscan.Element, arity int) ([]int64, error) {
	const cellsBetweenPolls = 1 << 16
	c := newCursor(e)
	if !c.more() {
		return nil, c.err
	}
	tuples := bytes.Count(e.Text, []byte("|")) + 1
	// A cell takes two characters, which bounds the room whatever the arity claims.
	room := min(tuples*min(arity, len(e.Text)), len(e.Text)/2+1)
	c.stop(locate(e, r.budget.Tuples(int64(tuples))))
	if c.stop(r.reserve(e, room, cellSize)); c.err != nil {
		return nil, c.err
	}
	cells := make([]int64, 0, room)
	for c.more() {
		for i := 0; i < arity && c.err == nil; i++ {
			if cells = append(cells, c.integer()); len(cells)%cellsBetweenPolls == 0 {
				c.stop(locate(e, r.budget.Err()))
			}
		}
		if !c.accept('|') && c.more() {
			c.expected(`"|" after ` + strconv.Itoa(arity) + " values")
		}
	}
	return cells, c.err
}
