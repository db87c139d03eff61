package tests

import (
	"slices"
	"testing"
)

func TestEverySolutionOfAnOptimisationStatesItsCost(t *testing.T) {
	path := saved(t, "slope.xml", minimizing(csp(`<var id="x">1..3</var>`, "<intension>ne(x,2)</intension>"), "mul(x,-5)"))
	all := invoke(t, path, "--all").exits(0).prints(`cost="-5"><list>x</list><values>1<`, `cost="-15"><list>x</list><values>3<`)
	pipe(t, all.stdout, "check", path, "-").exits(0).prints("OK")
	invoke(t, "filter", path, "--algorithm", "sac3").exits(0).prints(`cost="-`)
}

func TestImprovingListsEachBetterSolution(t *testing.T) {
	args := []string{example("knapsack"), "--strategy", "mac"}
	costs := invoke(t, args...).exits(0).lines("o ")
	args = append(args, "--improving")
	all := invoke(t, append(args, "--all")...).exits(0).says("s ", "OPTIMUM FOUND").lines("v ")
	if len(all) != len(costs) || len(all) < 3 {
		t.Fatalf("the costs %v come with the solutions %v", costs, all)
	}
	for i, cost := range costs {
		mentions(t, all[i], `cost="`+cost+`"`)
	}
	if two := invoke(t, append(args, "--solutions", "2")...).exits(0).says("s ", "SATISFIABLE").lines("v "); !slices.Equal(two, all[:2]) {
		t.Errorf("the first two are %v", two)
	}
}

func TestSkipUnusedGivesAFreeVariableOneValue(t *testing.T) {
	instance := csp(`<array id="x" size="[4]">3..5</array>`, "<intension>lt(x[0],x[1])</intension>")
	pipe(t, instance, "-", "--count").says("d FOUND SOLUTIONS", "27")
	pipe(t, instance, "-", "--count", "--skip-unused").says("d FOUND SOLUTIONS", "3")
	pipe(t, minimizing(instance, "x[2]"), "-", "--all", "--skip-unused").says("d FOUND SOLUTIONS", "9").prints("<values>4 5 5 3<")
}
