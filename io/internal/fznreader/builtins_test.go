package fznreader

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

// point gives values to the variables of a test: integers x, y, z and Booleans a, b, c.
type point struct {
	x, y, z int64
	a, b, c bool
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func at(i int64, list ...int64) int64 {
	if i < 1 || i > int64(len(list)) {
		return 99
	}
	return list[i-1]
}

func isPower(x, y, z int64) bool {
	result := int64(1)
	for range max(y, -y) {
		result *= x
	}
	return y >= 0 && z == result || y < 0 && result != 0 && z == 1/result
}

var builtinMeanings = map[string]func(point) bool{
	"int_eq(x,y)":                       func(p point) bool { return p.x == p.y },
	"int_ne(x,y)":                       func(p point) bool { return p.x != p.y },
	"int_le(x,y)":                       func(p point) bool { return p.x <= p.y },
	"int_lt(x,y)":                       func(p point) bool { return p.x < p.y },
	"int_ge(x,y)":                       func(p point) bool { return p.x >= p.y },
	"int_gt(x,y)":                       func(p point) bool { return p.x > p.y },
	"bool2int(a,x)":                     func(p point) bool { return p.x == bit(p.a) },
	"int_lin_eq([2,-1,1],[x,y,z],1)":    func(p point) bool { return 2*p.x-p.y+p.z == 1 },
	"int_lin_eq([],[],1)":               func(point) bool { return false },
	"int_lin_ne([1,-1],[x,y],1)":        func(p point) bool { return p.x-p.y != 1 },
	"int_lin_ne([-1],[x],1)":            func(p point) bool { return p.x != -1 },
	"int_lin_le([-1,1],[x,y],-1)":       func(p point) bool { return p.y-p.x <= -1 },
	"int_lin_le([1,-1],[x,y],0)":        func(p point) bool { return p.x <= p.y },
	"int_lin_le([-1],[x],1)":            func(p point) bool { return p.x >= -1 },
	"int_lin_le([1],[x],1)":             func(p point) bool { return p.x <= 1 },
	"int_lin_le([-2],[x],1)":            func(p point) bool { return -2*p.x <= 1 },
	"bool_lin_eq([2,-1],[a,b],x)":       func(p point) bool { return 2*bit(p.a)-bit(p.b) == p.x },
	"bool_lin_ne([1,1],[a,b],1)":        func(p point) bool { return p.a == p.b },
	"bool_lin_le([2,1,1],[a,b,c],2)":    func(p point) bool { return 2*bit(p.a)+bit(p.b)+bit(p.c) <= 2 },
	"int_abs(x,y)":                      func(p point) bool { return p.y == max(p.x, -p.x) },
	"int_plus(x,y,z)":                   func(p point) bool { return p.z == p.x+p.y },
	"int_times(x,y,z)":                  func(p point) bool { return p.z == p.x*p.y },
	"int_div(x,y,z)":                    func(p point) bool { return p.y != 0 && p.z == p.x/p.y },
	"int_mod(x,y,z)":                    func(p point) bool { return p.y != 0 && p.z == p.x%p.y },
	"int_min(x,y,z)":                    func(p point) bool { return p.z == min(p.x, p.y) },
	"int_max(x,y,z)":                    func(p point) bool { return p.z == max(p.x, p.y) },
	"int_pow(x,y,z)":                    func(p point) bool { return isPower(p.x, p.y, p.z) },
	"int_pow_fixed(x,-3,z)":             func(p point) bool { return isPower(p.x, -3, p.z) },
	"bool_eq(a,b)":                      func(p point) bool { return p.a == p.b },
	"bool_ne(a,b)":                      func(p point) bool { return p.a != p.b },
	"bool_not(a,b)":                     func(p point) bool { return p.a != p.b },
	"bool_le(a,b)":                      func(p point) bool { return !p.a || p.b },
	"bool_lt(a,b)":                      func(p point) bool { return !p.a && p.b },
	"bool_and(a,b)":                     func(p point) bool { return p.a && p.b },
	"bool_and(a,b,c)":                   func(p point) bool { return p.c == (p.a && p.b) },
	"bool_or(a,b)":                      func(p point) bool { return p.a || p.b },
	"bool_or(a,b,c)":                    func(p point) bool { return p.c == (p.a || p.b) },
	"bool_xor(a,b)":                     func(p point) bool { return p.a != p.b },
	"bool_xor(a,b,c)":                   func(p point) bool { return p.c == (p.a != p.b) },
	"array_bool_and([a,b])":             func(p point) bool { return p.a && p.b },
	"array_bool_and([a,b],c)":           func(p point) bool { return p.c == (p.a && p.b) },
	"array_bool_or([a,b],c)":            func(p point) bool { return p.c == (p.a || p.b) },
	"array_bool_or([],c)":               func(p point) bool { return !p.c },
	"array_bool_xor([a,b,c])":           func(p point) bool { return p.a != p.b != p.c },
	"bool_clause([a],[b,c])":            func(p point) bool { return p.a || !p.b || !p.c },
	"array_int_element(x,[2,0],y)":      func(p point) bool { return p.y == at(p.x, 2, 0) },
	"array_var_int_element(x,[y,1],z)":  func(p point) bool { return p.z == at(p.x, p.y, 1) },
	"array_bool_element(x,[true],a)":    func(p point) bool { return p.x == 1 && p.a },
	"array_var_bool_element(x,[a,b],c)": func(p point) bool { return bit(p.c) == at(p.x, bit(p.a), bit(p.b)) },
	"array_int_minimum(x,[y,z])":        func(p point) bool { return p.x == min(p.y, p.z) },
	"array_int_maximum(x,[y,z])":        func(p point) bool { return p.x == max(p.y, p.z) },
	"array_int_maximum(x,[])":           func(point) bool { return false },
	"set_in(x,{-2,0,1})":                func(p point) bool { return p.x == -2 || p.x == 0 || p.x == 1 },
	"set_in(x,{})":                      func(point) bool { return false },
	"set_in(x,-infinity..0)":            func(p point) bool { return p.x <= 0 },

	"array_var_int_element_nonshifted(x,[1,y],z)":  func(p point) bool { return p.z == at(p.x, 1, p.y) },
	"array_var_bool_element_nonshifted(x,[a,b],c)": func(p point) bool { return bit(p.c) == at(p.x, bit(p.a), bit(p.b)) },
}

// agree compares a constraint with its meaning at every point, with each subset of its variables made constant.
// The Boolean r is there for a reification.
func agree(t *testing.T, constraint string, meaning func(p point, r bool) bool) {
	t.Helper()
	words := strings.FieldsFunc(constraint, func(c rune) bool { return strings.ContainsRune("()[],", c) })
	names := slices.DeleteFunc(strings.Split("xyzabcr", ""), func(name string) bool { return !slices.Contains(words, name) })
	values := map[string]int64{}
	var enumerate func(declarations string, free []int64, left []string)
	enumerate = func(declarations string, free []int64, left []string) {
		if len(left) == 0 {
			p := point{values["x"], values["y"], values["z"], values["a"] == 1, values["b"] == 1, values["c"] == 1}
			text := declarations + "constraint " + constraint + "; solve satisfy;"
			if err := mustRead(t, text).Model.Check(free); (err == nil) != meaning(p, values["r"] == 1) {
				t.Fatalf("%s at %v: %v", text, values, err)
			}
			return
		}
		name, kind, domain := left[0], "int", model.Range(-2, 2)
		if name < "x" {
			kind, domain = "bool", model.Range(0, 1)
		}
		for value := range domain.All() {
			literal := strconv.FormatInt(value, 10)
			if values[name] = value; kind == "bool" {
				literal = strconv.FormatBool(value == 1)
			}
			enumerate(fmt.Sprintf("%svar %s: %s;", declarations, kind, name), append(free, value), left[1:])
			enumerate(fmt.Sprintf("%s%s: %s = %s;", declarations, kind, name, literal), free, left[1:])
		}
	}
	enumerate("", nil, names)
}

func TestBuiltins(t *testing.T) {
	tested := map[string]bool{}
	for constraint, meaning := range builtinMeanings {
		name, args, _ := strings.Cut(strings.TrimSuffix(constraint, ")"), "(")
		tested[name] = true
		agree(t, constraint, func(p point, _ bool) bool { return meaning(p) })
		agree(t, name+"_reif("+args+",r)", func(p point, r bool) bool { return r == meaning(p) })
		agree(t, name+"_imp("+args+",r)", func(p point, r bool) bool { return !r || meaning(p) })
	}
	if len(tested) != len(builtins) {
		t.Errorf("%d of %d builtins are tested", len(tested), len(builtins))
	}
}

var globalMeanings = map[string]func(point) bool{
	"all_different([x,y],{0})":                         func(p point) bool { return p.x != p.y || p.x == 0 },
	"all_equal([x,y])":                                 func(p point) bool { return p.x == p.y },
	"table([x,a],[2,true,-1,false])":                   func(p point) bool { return p.x == 2 && p.a || p.x == -1 && !p.a },
	"automaton([x,y],2,1,[2],[1,1,2],[0,0,1],[1,2,2])": func(p point) bool { return p.x == 0 && (p.y == 0 || p.y == 1) },
	"cumulative([x,y],[2,1],[1,1],z)":                  func(p point) bool { return p.z >= 1+bit(p.y == p.x || p.y == p.x+1) },
	"no_overlap(2,[x,0,y,z],[2,1,1,1],true)":           func(p point) bool { return p.z != 0 || p.y < p.x || p.y > p.x+1 },
	"circuit([x,y,z],0)":                               func(p point) bool { return p == point{x: 1, y: 2} || p == point{x: 2, z: 1} },
	"inverse([x,y],1,[2,z],-1)":                        func(p point) bool { return p == point{x: 0, y: -1, z: 1} },
	"element(x,-1,[y,2],z)":                            func(p point) bool { return p.z == at(p.x+2, p.y, 2) },
	"element2d(x,0,y,1,2,[2,1,0,-1],z)": func(p point) bool {
		return p.x == 0 && p.z == at(p.y, 2, 1) || p.x == 1 && p.z == at(p.y, 0, -1)
	},
	"arg_extremum([x,y],0,true,z)":                     func(p point) bool { return p.z == bit(p.y > p.x) },
	"count([x,y],1,2,z)":                               func(p point) bool { return bit(p.x == 1)+bit(p.y == 1) >= p.z },
	"cardinality([x,y],[1],[z],false)":                 func(p point) bool { return bit(p.x == 1)+bit(p.y == 1) == p.z },
	"cardinality_low_up([x,y],[0,1],[0,1],[1,2],true)": func(p point) bool { return min(p.x, p.y) >= 0 && max(p.x, p.y) == 1 },
	"nvalue(z,[x,y])":                                  func(p point) bool { return p.z == 1+bit(p.x != p.y) },
	"bin_packing([x],[2],[y,z],1)":                     func(p point) bool { return p == point{x: 1, y: 2} || p == point{x: 2, z: 2} },
	"lex([x,y],[z,0],true)":                            func(p point) bool { return p.x < p.z || p.x == p.z && p.y < 0 },
	"precede([x,y],[1,2])":                             func(p point) bool { return p.x != 2 && (p.y != 2 || p.x == 1) },
}

func TestGlobals(t *testing.T) {
	for constraint, meaning := range globalMeanings {
		agree(t, "gosac_"+constraint, func(p point, _ bool) bool { return meaning(p) })
	}
}

func TestSubcircuit(t *testing.T) {
	m := mustRead(t, "var 1..5: x; var 1..5: y; var 1..5: z; constraint gosac_subcircuit([x,y,z],1); solve satisfy;").Model
	var found []string
	for n := range int64(5 * 5 * 5 * 2 * 2) {
		values := []int64{n/100 + 1, n/20%5 + 1, n/4%5 + 1, n/2%2 + 4, n%2 + 4}
		if m.Check(values) == nil {
			found = append(found, fmt.Sprint(values[:3]))
		}
	}
	if got := strings.Join(found, ""); got != "[1 2 3][1 3 2][2 1 3][2 3 1][3 1 2][3 2 1]" || m.Introduced != 2 {
		t.Errorf("solutions %s, with %d introduced variables", got, m.Introduced)
	}
}
