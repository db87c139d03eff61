package xcsp3reader_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/gosac/gosac/io/instance"
	"github.com/gosac/gosac/solver/model"
)

// readUntrusted requires a valid model or an error of one line, and returns the model if there is one.
func readUntrusted(t *testing.T, text string) *model.Model {
	small := instance.Limits{Depth: 100, Variables: 1000, Tuples: 1000, Bytes: 1 << 20}
	m, err := instance.Read(t.Context(), strings.NewReader(text), "f.xml", small)
	if err != nil {
		if message := err.Error(); strings.ContainsAny(message, "\r\n") || strings.HasPrefix(message, "f.xml: internal error") {
			t.Fatal(message)
		}
		return nil
	}
	if err := m.Validate(); err != nil {
		t.Fatal(err)
	}
	return m
}

func FuzzXCSP3(f *testing.F) {
	for _, form := range allForms {
		f.Add(overFourVariables(form.text))
	}
	for _, refused := range slices.Concat(invalidDocuments, unsupportedDocuments) {
		f.Add(refused.text)
	}
	f.Add(`<?xml version="1.0" encoding="latin1"?><!DOCTYPE a [<!ENTITY e "v">]>` + document(
		`<array id="s" size="[2][1]" type="symbolic"><domain for="s[0][]"> a b </domain><domain for="others"> c </domain></array>`,
		`<extension><list> s[][] </list><supports><![CDATA[(a,*)]]>&#40;b,c)</supports></extension>`,
		`<objectives><minimize type="sum"> s[][0] </minimize></objectives><annotations><decision> s[][] </decision></annotations>`))
	f.Fuzz(func(t *testing.T, text string) { readUntrusted(t, text) })
}

// FuzzExpression also requires an expression to keep its meaning as the argument of a group.
func FuzzExpression(f *testing.F) {
	for _, form := range expressionForms {
		if text, found := strings.CutPrefix(form.text, "<intension> "); found {
			f.Add(strings.TrimSuffix(text, "</intension>"))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		direct := readUntrusted(t, withPredicate(text))
		if direct == nil || strings.Contains(text, "<") {
			return
		}
		grouped := readUntrusted(t, overFourVariables("<group><intension> %0 </intension><args>"+text+"</args></group>"))
		values := []int64{2, 0, 1, 2}
		if grouped != nil && (direct.Check(values) == nil) != (grouped.Check(values) == nil) {
			t.Errorf("%q means something else in <args>", text)
		}
	})
}
