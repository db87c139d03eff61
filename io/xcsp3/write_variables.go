package xcsp3

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gosac/gosac/solver/model"
)

// reservedWords may not be identifiers in XCSP3.
const reservedWords = " neg abs add sub mul div mod sqr pow min max dist lt le ge gt ne eq set in notin not and or xor iff imp if" +
	" card union inter diff sdiff hull djoint subset subseq supseq supset convex PI E fdiv fmod sqrt nroot exp ln log" +
	" sin cos tan asin acos atan sinh cosh tanh others "

// identifiers hands out valid identifiers, each only once. It maps those taken to the last suffix tried on them.
type identifiers map[string]int

// validIdentifier returns name itself if XCSP3 allows it.
func validIdentifier(name string) string {
	letter := func(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }
	name = strings.Map(func(r rune) rune {
		if letter(r) || r >= '0' && r <= '9' {
			return r
		}
		return '_'
	}, name)
	if name == "" || !letter(rune(name[0])) || strings.Contains(reservedWords, " "+name+" ") {
		return "v_" + name
	}
	return name
}

func (ids identifiers) take(name string) string {
	base := validIdentifier(name)
	for name = base; ids[name] > 0; name = base + "_" + strconv.Itoa(ids[base]) {
		ids[base]++
	}
	ids[name] = 1
	return name
}

// takeAll serves the valid names first, so that none of them is lost to a mended one.
func (ids identifiers) takeAll(names []string) []string {
	taken := make([]string, len(names))
	for i, name := range names {
		if ids[name] == 0 && validIdentifier(name) == name {
			taken[i] = ids.take(name)
		}
	}
	for i, name := range names {
		if taken[i] == "" {
			taken[i] = ids.take(name)
		}
	}
	return taken
}

func (w *writer) chooseNames() {
	declarations := w.m.Declarations()
	var wanted []string
	for _, d := range declarations {
		wanted = append(wanted, d.Name)
	}
	w.ids = identifiers{}
	taken := w.ids.takeAll(append(wanted, w.m.Symbols()...))
	w.declarations, w.symbols = taken[:len(declarations)], taken[len(declarations):]
	w.names, w.cells = make([]string, w.m.NumVars()), make([]arrayCell, w.m.NumVars())
	for i, d := range declarations {
		for cell, x := range d.Cells {
			if x != model.Hole {
				w.cells[x] = arrayCell{i, cell}
				w.names[x] = w.declarations[i] + w.m.Name(x)[len(d.Name):]
			}
		}
	}
	var symbols []model.Interval
	for x := range model.Var(w.m.NumVars()) {
		if w.m.Symbolic(x) {
			symbols = append(symbols, w.m.Domain(x).Intervals()...)
		}
	}
	w.declaredSymbols = model.Union(symbols...)
}

func (w *writer) variableList(vars []model.Var) string {
	return joinEach(vars, " ", func(x model.Var) string { return w.names[x] })
}

func (w *writer) variables() {
	w.open("variables")
	for i, d := range w.m.Declarations() {
		attributes := ` id="` + w.declarations[i] + `"`
		if d.Symbolic {
			attributes += ` type="symbolic"`
		}
		if len(d.Dims) == 0 {
			w.leaf("var"+attributes, w.domain(d.Cells[0]))
		} else {
			size := joinEach(d.Dims, "", func(dim int) string { return "[" + strconv.Itoa(dim) + "]" })
			w.array("array"+attributes+` size="`+size+`"`, d.Cells)
		}
	}
	w.close()
}

func (w *writer) array(tag string, cells []model.Var) {
	var domains []string
	owners := map[string][]model.Var{}
	texts := map[*model.Domain]string{}
	for _, x := range cells {
		if x == model.Hole {
			continue
		}
		text, known := texts[w.m.Domain(x)]
		if !known {
			text = w.domain(x)
			texts[w.m.Domain(x)] = text
		}
		if owners[text] == nil {
			domains = append(domains, text)
		}
		owners[text] = append(owners[text], x)
	}
	switch {
	case len(domains) == 0: // an array without a variable cannot be declared, nor used
	case len(domains) == 1 && !slices.Contains(cells, model.Hole):
		w.leaf(tag, domains[0])
	default:
		w.open(tag)
		for _, text := range domains {
			w.leaf(`domain for="`+w.variableList(owners[text])+`"`, text)
		}
		w.close()
	}
}

// domain gives an empty domain one value, as XCSP3 asks; a constraint then forbids it.
func (w *writer) domain(x model.Var) string {
	domain := w.m.Domain(x)
	if !domain.Empty() && (domain.Min() == math.MinInt64 || domain.Max() == math.MaxInt64) {
		w.refuse("the unbounded variable " + w.m.Name(x))
	}
	switch {
	case domain.Empty() && w.m.Symbolic(x):
		return w.ids.take("none")
	case domain.Empty():
		return "0"
	default:
		return w.valueSet(domain, w.m.Symbolic(x))
	}
}

func (w *writer) valueSet(values *model.Domain, symbolic bool) string {
	if symbolic {
		return w.values(slices.Collect(values.All()), " ", true)
	}
	return joinEach(values.Intervals(), " ", func(in model.Interval) string {
		if in.Min == in.Max {
			return decimal(in.Min)
		}
		return intervalText(in)
	})
}
