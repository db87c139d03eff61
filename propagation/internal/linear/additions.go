package linear

import "github.com/gosac/gosac/internal/core"

func (p *triple) Additions() (all []core.Addition) {
	if p.mirrored {
		return nil
	}
	for _, add := range p.additions {
		all = append(all, core.Addition{A: p.vars[add.a], B: p.vars[add.b], C: p.vars[add.c], Shift: add.shift})
	}
	return all
}

func (p *smallTriple) Additions() []core.Addition { return (*triple)(p).Additions() }
