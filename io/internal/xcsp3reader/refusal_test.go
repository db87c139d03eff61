package xcsp3reader_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/gosac/gosac/solver/model"
)

// refusal pairs a document with the start of its error, after the file's name.
type refusal struct{ text, message string }

func declaring(variables string) string { return document(variables, "", "") }

func withObjectives(text string) string {
	return document(fourVariables, "", "<objectives>"+text+"</objectives>")
}

func withTuples(text string) string {
	return overFourVariables("<extension><list> x[0..1] </list><supports>" + text + "</supports></extension>")
}

func withPredicate(text string) string {
	return overFourVariables("<intension>" + text + "</intension>")
}

var invalidDocuments = []refusal{
	{`<instance format="XCSP3" type="CSP"/>`, `1: the instance has no <variables>`},
	{`<instance format="XCSP3" type="COP"><variables/></instance>`, `1: the instance has type="COP" but no objective`},
	{declaring(`<var> 1 </var>`), `2: <var> lacks the attribute id`},
	{declaring(`<var id="a"> 1 </var><var id="a"> 1 </var>`), `2: "a" is declared twice`},
	{declaring(`<var id="a b"> 1 </var>`), `2: "a b" is not a valid name`},
	{declaring(`<var id="a"> 1.5 </var>`), `2: expected a space in <var>, found ".5"`},
	{declaring(`<var id="a" as="b"/>`), `2: as="b" names no earlier variable`},
	{declaring(`<array id="a" size="[-1]"> 1 </array>`), `2: an array cannot have the size -1`},
	{declaring(`<array id="a" size="[2]"><domain for="a[] a[1]"> 1 </domain></array>`), `2: "a[1]" gives a cell a second domain`},
	{document(`<array id="a" size="[2]"><domain for="a[0]"> 1 </domain></array>`, `<clause> a[1] </clause>`, ""), `3: undeclared variable "a[1]"`},
	{withPredicate("eq(x[0],\n<!-- two\nlines -->\nz)"), `6: undeclared variable "z"`},
	{withPredicate(`eq(x[4],1)`), `3: the index 4 is outside "x"`},
	{withPredicate(`eq(x,1)`), `3: "x" has 1 dimensions, and is given 0`},
	{withPredicate(`eq(x[0][0],1)`), `3: "x" has 1 dimensions, and is given more`},
	{withPredicate(`eq(x[2..1])`), `3: a range of indexes of "x" goes backwards`},
	{withPredicate(`sub(1,2,3)`), `3: sub takes 2 arguments, not 3`},
	{withPredicate(`eq(1)`), `3: eq takes at least 2 arguments, not 1`},
	{withPredicate(`eq(1,2`), `3: expected "," or ")", found the end of <intension>`},
	{withPredicate(`eq(1,2) 3`), `3: expected nothing more in <intension>, found "3"`},
	{withPredicate(`eq(1,set(2))`), `3: expected a value, a variable or an expression in <intension>, found a set`},
	{withPredicate(`eq(%0,1)`), `3: a parameter outside`},
	{withTuples("(0,1)\n(0,1,2)"), `4: a tuple of length 3 for a list of 2`},
	{withTuples("(0,1)\n\n(0)(1,1)"), `5: a tuple of length 1 for a list of 2`},
	{withTuples(`(0,a)`), `3: expected an integer in <supports>, found "a)"`},
	{withTuples(`(0,1)(0,`), `3: expected an integer, found the end of <supports>`},
	{overFourVariables(`<extension><list> x[] </list></extension>`), `3: <extension> lacks <supports>`},
	{overFourVariables(`<sum><list> x[] </list><coeffs> 1 </coeffs></sum>`), `3: <coeffs> has 1 items where 4 are needed`},
	{overFourVariables(`<sum><list> x[] </list><condition>(add,1)</condition></sum>`), `3: "add" is not an operator that <condition> can take`},
	{overFourVariables(`<allDifferent> x[] <except> 0 </except></allDifferent>`), `3: expected nothing more in <allDifferent>`},
	{overFourVariables(`<allDifferent><matrix>(1,2)(3)</matrix></allDifferent>`), `3: <matrix> has tuples of lengths 2 and 1`},
	{overFourVariables(`<mdd><list> x[0] </list><transitions>(a,0,t)(b,0,t)</transitions></mdd>`), `3: <mdd> needs exactly one root`},
	{overFourVariables(`<flow><list> x[0] </list><balance> 0 </balance><arcs>(1,2)</arcs></flow>`), `3: the node 2 has no balance`},
	{overFourVariables("<group><clause> %0 </clause>\n<args> x[] </args></group>"), `4: 4 arguments for a constraint with 1 parameters`},
	{overFourVariables("<group><clause> %0 </clause>\n<args> z </args></group>"), `3: undeclared variable "z" (with the arguments of line 4)`},
	{overFourVariables(`<group><extension><list> %... </list><supports>(0,1)</supports></extension><args> x[0..1] </args><args> x[] </args></group>`),
		`3: a tuple of length 2 for a list of 4`},
	{overFourVariables(`<slide><list offset="0"> x[] </list><clause> %0 </clause></slide>`), `3: the list of a <slide> needs a positive offset`},
	{overFourVariables(`<ifThen><clause> x[] </clause></ifThen>`), `3: <ifThen> cannot have 1 constraints`},
	{overFourVariables(`<or> x[0] x[1] </or>`), `3: expected nothing more in <or>`},
	{overFourVariables(`<clause reifiedBy="x[0]" hreifiedTo="x[1]"> x[] </clause>`), `3: <clause> is reified twice`},
	{overFourVariables(`<mdd><list> x[0] </list><transitions>(a,x[1],t)</transitions></mdd>`), `3: expected an integer in <transitions>, found a variable`},
	{overFourVariables(`<mdd><list> x[0] </list><transitions>(,0,t)</transitions></mdd>`), `3: expected a state in <transitions>`},
	{withObjectives(`<minimize> x[] </minimize>`), `4: <minimize> has 4 items where 1 are needed`},
}

var unsupportedDocuments = []refusal{
	{`<instance format="XCSP3" type="WCSP"/>`, `1: unsupported: instances of type "WCSP"`},
	{declaring(`<var id="a" type="real"> [0,1] </var>`), `2: unsupported: variables of type "real"`},
	{declaring(`<var id="a"> 0..+infinity </var>`), `2: unsupported: an infinite bound`},
	{declaring(`<var id="a"> 9223372036854775808 </var>`), `2: unsupported: an integer that overflows 64 bits`},
	{withTuples(`(0,-9223372036854775808)`), `3: unsupported: an integer that overflows 64 bits`},
	{withPredicate(`eq(card(x[0]),1)`), `3: unsupported: the operator "card"`},
	{overFourVariables(`<lex><matrix>(x[0],None)(x[1],x[2])</matrix><operator> le </operator></lex>`), `3: unsupported: <lex> over a matrix with holes`},
	{document(fourVariables, "", `<objectives><minimize type="sum"><list> x[] </list><except> 0 </except></minimize></objectives>`),
		`4: unsupported: <except> in an objective other than nValues`},
	{overFourVariables(`<stretch/>`), `3: unsupported: the constraint <stretch>`},
	{overFourVariables(`<or><clause> x[] </clause><group/></or>`), `3: unsupported: <group> in <or>`},
	{overFourVariables(`<not><not><stretch/></not></not>`), `3: unsupported: the constraint <stretch>`},
	{overFourVariables(`<and type="soft"/>`), `3: unsupported: <and> with type="soft"`},
	{overFourVariables(`<group reifiedBy="x[0]"/>`), `3: unsupported: <group> with reifiedBy="x[0]"`},
	{overFourVariables(`<intension type="soft"> x[0] </intension>`), `3: unsupported: <intension> with type="soft"`},
	{overFourVariables(`<extension type="soft"><list> x[0] </list><supports> 1 </supports></extension>`), `3: unsupported: <extension> of type "soft"`},
	{overFourVariables(`<instantiation type="soft"><list> x[0] </list><values> 1 </values></instantiation>`), `3: unsupported: <instantiation> of type "soft"`},
	{overFourVariables(`<group type="soft"/>`), `3: unsupported: <group> with type="soft"`},
	{overFourVariables(`<cumulative><machines/></cumulative>`), `3: unsupported: <machines> in <cumulative>`},
	{overFourVariables(`<sum><list> x[] </list><list> x[] </list></sum>`), `3: unsupported: <sum> with several <list>`},
	{overFourVariables(`<element><list> x[0] </list><index rank="first"> x[2] </index><condition>(in,{x[1]})</condition></element>`),
		`3: unsupported: a set with variables in the condition of <element> with a rank`},
	{withObjectives(`<minimize> x[0] </minimize><maximize> x[1] </maximize>`), `4: unsupported: several objectives`},
	{withObjectives(`<minimize type="lex"> x[] </minimize>`), `4: unsupported: objectives of type "lex"`},
}

func TestRefusalsNameTheLineAndTheCause(t *testing.T) {
	for unsupported, refusals := range map[bool][]refusal{false: invalidDocuments, true: unsupportedDocuments} {
		for _, want := range refusals {
			_, err := decode(want.text)
			_, isUnsupported := errors.AsType[*model.UnsupportedError](err)
			if err == nil || !strings.HasPrefix(err.Error(), "f.xml:"+want.message) || isUnsupported != unsupported {
				t.Errorf("want %s\ngot %v", want.message, err)
			}
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	text := overFourVariables(`<!-- c --><intension note="a&amp;b"><![CDATA[ eq(x[0],]]>&#49;) </intension>`)
	mustDecode(t, text)
	for length := range text {
		if _, err := decode(text[:length]); err == nil || !strings.HasPrefix(err.Error(), "f.xml:") {
			t.Errorf("%q: got %v", text[:length], err)
		}
	}
}
