package form

import (
	"encoding/binary"

	"github.com/gosac/gosac/solver/internal/compile/build"
	"github.com/gosac/gosac/solver/internal/compile/enumerate"
	"github.com/gosac/gosac/solver/model"
)

// shape is an expression of up to two variables, encoded without their names.
type shape struct {
	code []byte
	vars []build.Var
}

// read fails on an expression that has not two variables, or is too long to enumerate.
func (s *shape) read(e *model.Expr) bool {
	s.code, s.vars = s.code[:0], s.vars[:0]
	return s.add(e) && len(s.vars) == 2
}

func (s *shape) add(e *model.Expr) bool {
	value := e.Value
	if e.Op == model.OpVar {
		for value = 0; int(value) < len(s.vars) && s.vars[value] != build.Var(e.Value); {
			value++
		}
		if int(value) == len(s.vars) {
			s.vars = append(s.vars, build.Var(e.Value))
		}
	}
	s.code = binary.AppendVarint(binary.AppendUvarint(s.code, uint64(len(e.Args))<<5|uint64(e.Op)), value)
	for i := range e.Args {
		if !s.add(&e.Args[i]) {
			return false
		}
	}
	return len(s.vars) <= 2 && len(s.code) <= enumerate.MaxTermSize
}
