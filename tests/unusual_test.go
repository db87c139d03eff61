package tests

import (
	"fmt"
	"testing"
)

func array(size int, domain string) string {
	return fmt.Sprintf(`<array id="x" size="[%d]"> %s </array>`, size, domain)
}

func TestCountsOfUnusualForms(t *testing.T) {
	t.Parallel()
	const (
		wide     = "0..1000000000"
		allEqual = "<allEqual> x[] </allEqual>"
		unequal  = "<intension> ne(x[0],x[1]) </intension>"
	)
	for _, c := range []struct{ variables, constraints, count string }{
		// A cycle through k of 5 nodes, in (k-1)! ways; or one of 5 values.
		{array(5, "0..4"), "<or><circuit> x[] </circuit>" + allEqual + "</or>", "89"},
		{array(2, "0..2"), "<ifThenElse>" + allEqual + "<intension> 0 </intension><intension> 1 </intension></ifThenElse>", "6"},
		// These end only if a part has its own propagator.
		{array(20, "1..19"), "<or><allDifferent> x[] </allDifferent>" + allEqual + "</or>" + unequal, "0"},
		{array(20, "0..36"), "<or><noOverlap><origins> x[] </origins><lengths> 2x20 </lengths></noOverlap>" + allEqual + "</or>" + unequal, "0"},
		// Lists too long to compare pair by pair.
		{array(2, "40..41"), "<not><allDifferent> x[] " + numbers(1, 39) + "</allDifferent></not>", "2"},
		{array(2, "0 1 40"), "<not><allDifferent><list> x[] " + numbers(0, 39) + "</list><except> 0 </except></allDifferent></not>", "6"},
		// The partitions of 6 things.
		{array(6, wide), "<precedence> x[] </precedence>", "203"},
		{array(3, "-7 5..1000000000"), "<precedence> x[] </precedence>", "5"},
		{array(2, wide), "<mdd><list> x[] </list><transitions>(a,5000000..5000002,b)(b,≥999999999,c)</transitions></mdd>", "6"},
		{`<array id="x" size="[2]" type="symbolic"> r g b </array>`, "<mdd><list> x[] </list><transitions>(a,≠g,m)(m,{r,g},c)(a,g,n)(n,*,c)</transitions></mdd>", "7"},
	} {
		pipe(t, csp(c.variables, c.constraints), "-", "--count").exits(0).says("d FOUND SOLUTIONS ", c.count).says("d COMPLETE ", "1")
	}
}

func numbers(first, last int) (text string) {
	for n := first; n <= last; n++ {
		text += fmt.Sprint(n, " ")
	}
	return text
}

// Were each value handed over, with the path to it, this would take hours.
func TestThreadsSplitAWideDomainInLinearTime(t *testing.T) {
	t.Parallel()
	const values = 400_000
	text := csp(array(1, fmt.Sprint("0..", values)), "<intension> ne(x[0],7) </intension>")
	for _, learn := range []string{"--learn=false", "--learn"} {
		a := pipe(t, text, "-", "--count", "--json", "--threads", "2", "--strategy", "mac", learn).exits(0).answer()
		if a.Solutions.Int64() != values || a.Nodes > 5*values {
			t.Errorf("%s: %d solutions in %d nodes", learn, a.Solutions, a.Nodes)
		}
	}
}
