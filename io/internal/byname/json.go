package byname

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gosac/gosac/solver/model"
)

// DecodeJSON reads an object from names to values or to nested lists of them, where null leaves a variable open.
// In the output of gosac, that object is "solution", and "objective" is the cost that it claims.
func DecodeJSON(text string, m *model.Model) (values map[model.Var]int64, cost *int64, err error) {
	if strings.Contains(text, "\n"+separator) {
		text, _ = lastPrinted(text)
	}
	var object map[string]any
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&object); err != nil {
		return nil, nil, fmt.Errorf("invalid JSON: %w", err)
	}
	if decoder.More() {
		return nil, nil, errors.New("invalid JSON: there is more after the object")
	}
	solution, nested := object["solution"].(map[string]any)
	if _, ours := object["complete"].(bool); nested || ours && object["status"] != nil {
		if !nested {
			return nil, nil, errors.New(`no solution: "solution" is null or missing`)
		}
		number, _ := object["objective"].(json.Number)
		if claimed, err := number.Int64(); err == nil {
			cost = &claimed
		}
		object = solution
	}
	a := newAssignment(m)
	for _, name := range slices.Sorted(maps.Keys(object)) {
		if err := a.give(name, appendWords(nil, object[name])); err != nil {
			return nil, nil, err
		}
	}
	return a.values, cost, nil
}

func appendWords(words []string, value any) []string {
	switch value := value.(type) {
	case nil:
		return append(words, noValue)
	case []any:
		for _, item := range value {
			words = appendWords(words, item)
		}
		return words
	}
	return append(words, fmt.Sprint(value))
}
