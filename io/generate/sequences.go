package generate

import "github.com/gosac/gosac/solver/model"

func langford(args *arguments) (*model.Model, error) {
	k, n := args.integer("k", 1), args.integer("n", 1)
	places := float64(k) * float64(n)
	if err := args.admit(places * (places - 1) / 2); err != nil {
		return nil, err
	}
	// p[i][j] is the place of copy j of the number i+1, so one copy is i+2 places before the next.
	var domains []*model.Domain
	for i := range n {
		for j := range k {
			domain := span(j*(i+2), k*n-1-(k-1-j)*(i+2))
			if domain.Empty() { // the copies do not fit, which the constraints will show
				domain = span(0, k*n-1)
			}
			domains = append(domains, domain)
		}
	}
	m := new(model.Model)
	p := model.Terms(m.Declare("p", []int{n, k}, domains, false)...)
	for cell := range p {
		if cell%k > 0 {
			state(m, model.Eq, p[cell], model.Add.Of(p[cell-1], number(cell/k+2)))
		}
	}
	stateDifferent(m, p, func(a, b int) bool { return b == a+1 && b%k > 0 })
	return m, nil
}

func series(args *arguments) (*model.Model, error) {
	n := args.integer("n", 2)
	if err := args.admit(2 * pairs(n)); err != nil {
		return nil, err
	}
	m := new(model.Model)
	x, d := newTerms(m, "x", n, 0, n-1), newTerms(m, "d", n-1, 1, n-1)
	stateDifferent(m, x, nil)
	stateDifferent(m, d, nil)
	for i := range d {
		state(m, model.Eq, d[i], model.Dist.Of(x[i], x[i+1]))
	}
	return m, nil
}

func ruler(args *arguments) (*model.Model, error) {
	length, marks := args.integer("length", 1), args.integer("marks", 2)
	if err := args.admit(pairs(marks) * (pairs(marks) + 1) / 2); err != nil {
		return nil, err
	}
	m := new(model.Model)
	x, d := newTerms(m, "x", marks, 0, length), newTerms(m, "d", int(pairs(marks)), 1, length)
	stateDifferent(m, d, nil)
	for i := range x {
		for j := i + 1; j < marks; j++ {
			state(m, model.Eq, x[j], model.Add.Of(x[i], d[0]))
			d = d[1:]
		}
	}
	return m, nil
}

func pigeons(args *arguments) (*model.Model, error) {
	n := args.integer("n", 2)
	if err := args.admit(pairs(n)); err != nil {
		return nil, err
	}
	m := new(model.Model)
	stateDifferent(m, newTerms(m, "p", n, 0, n-2), nil)
	return m, nil
}
