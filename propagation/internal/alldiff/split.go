package alldiff

import (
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
