package model

// Refuted returns a model with the variables and the objective of an unsatisfiable one, and one constraint
// that nothing satisfies. Empty domains would say the same, but they are not valid XCSP3.
// A model without variables is returned as it is.
func (m *Model) Refuted() *Model {
	if m.NumVars() == 0 {
		return m
	}
	plain := &Model{Objective: m.Objective, Introduced: m.Introduced}
	for _, symbol := range m.Symbols() {
		plain.Symbol(symbol)
	}
	for _, d := range m.Declarations() {
		domains := make([]*Domain, len(d.Cells))
		for i, x := range d.Cells {
			switch {
			case x == Hole:
			case m.Domain(x).Empty():
				domains[i] = Values(0)
			default:
				domains[i] = m.Domain(x)
			}
		}
		plain.Declare(d.Name, d.Dims, domains, d.Symbolic)
	}
	const first = Var(0)
	plain.Add(Member{Term: first.Expr(), Values: plain.Domain(first), Negated: true})
	return plain
}
