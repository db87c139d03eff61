package alldiff

import (
	"slices"

	"github.com/gosac/gosac/internal/core"
	"github.com/gosac/gosac/internal/exact"
)

// Split requires two terms that share a value to come in some order, or to take an excepted value.
func (c *elimination) Split(s *core.Store, p *exact.Point) {
	s.AddWork(2 * len(c.vars))
	holders := map[int64]int{}
	for i, x := range c.vars {
		value := p.Value(x) + c.offsets[i]
		if j, taken := holders[value]; taken {
			cases := exact.Equal(x, c.vars[j], c.offsets[i]-c.offsets[j]).Outside()
			for _, v := range c.except {
				cases = append(cases, exact.Is(x, v-c.offsets[i]))
			}
			p.Require(cases...)
		}
		holders[value] = i
	}
}

// Split requires two lists that share a tuple to differ somewhere, or to take an excepted tuple.
func (c *lists) Split(s *core.Store, p *exact.Point) {
	for i, a := range c.lists {
		s.AddWork(i)
		for _, b := range c.lists[:i] {
			if !slices.EqualFunc(a, b, func(x, y core.Var) bool { return p.Value(x) == p.Value(y) }) {
				continue
			}
			var cases []exact.Row
			for k, x := range a {
				cases = append(cases, exact.Equal(x, b[k], 0).Outside()...)
			}
			for _, tuple := range c.except {
				k := 0 // a position that would have to change, if there is one
				for k < len(a)-1 && tuple[k] == p.Value(a[k]) {
					k++
				}
				cases = append(cases, exact.Is(a[k], tuple[k]))
			}
			p.Require(cases...)
		}
	}
}
