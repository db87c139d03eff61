//go:build minizinc

package tests

import (
	"strings"
	"testing"
)

// A choice by domain size depends on the propagation, so those models keep to constraints that both solvers filter alike.
var annotatedModels = map[string]string{
	"queens": `array [1..12] of var 1..12: q;
		constraint forall (i, j in 1..12 where i < j) (q[i] != q[j] /\ q[i] + i != q[j] + j /\ q[i] - i != q[j] - j);
		solve :: int_search(q, first_fail, indomain_median) satisfy;`,
	"magic square": `include "all_different.mzn"; array [1..4, 1..4] of var 1..16: m;
		constraint all_different(m) /\ sum (i in 1..4) (m[i, i]) = 34;
		constraint forall (i in 1..4) (sum(m[i, ..]) = 34 /\ sum(m[.., i]) = 34);
		solve :: int_search(m, input_order, indomain_max) satisfy;`,
	"job shop": `array [1..3, 1..3] of int: d = [| 3, 2, 2 | 2, 1, 4 | 4, 3, 1 |]; array [1..3, 1..3] of var 0..16: s;
		constraint forall (j in 1..3, t in 1..2) (s[j, t] + d[j, t] <= s[j, t + 1]);
		constraint forall (t in 1..3, i, j in 1..3 where i < j) (s[i, t] + d[i, t] <= s[j, t] \/ s[j, t] + d[j, t] <= s[i, t]);
		solve :: int_search(s, smallest, indomain_min) satisfy;`,
	"knapsack": `array [1..8] of var bool: take;
		constraint sum (i in 1..8) ([7, 3, 9, 4, 6, 5, 8, 2][i] * take[i]) = 23;
		solve :: bool_search(reverse(take), input_order, indomain_max) satisfy;`,
	"tour": `include "circuit.mzn"; array [1..7] of var 1..7: next;
		constraint circuit(next) /\ forall (i in 1..7) (abs(next[i] - i) > 1);
		solve :: int_search(next, input_order, indomain_reverse_split) satisfy;`,
	"ruler": `include "all_different.mzn"; array [1..6] of var 0..19: mark;
		constraint forall (i in 1..5) (mark[i] < mark[i + 1]) /\ all_different([mark[j] - mark[i] | i, j in 1..6 where i < j]);
		solve :: int_search([mark[i] | i in [3, 6, 1, 5, 2, 4]], input_order, indomain_split) satisfy;`,
	"colouring": `array [1..11] of var 1..6: c; constraint forall (i in 1..11) (c[i] <= 3 + i mod 4);
		constraint forall (i, j in 1..11 where i < j /\ (i * j) mod 3 != 1 /\ (i + j) mod 4 != 0 /\ j - i < 5) (c[i] != c[j]);
		solve :: int_search(c, anti_first_fail, indomain_min) satisfy;`,
	"warehouses": `array [1..4] of var bool: open; array [1..6] of var 1..4: from;
		constraint forall (s in 1..6) (open[from[s]]) /\ forall (w in 1..4) (sum (s in 1..6) (from[s] = w) <= 1 + w mod 3);
		solve :: seq_search([bool_search(open, input_order, indomain_min), int_search(from, input_order, indomain_max)]) satisfy;`,
	"change": `array [1..5] of var 0..12: coins; constraint forall (i in 1..5) (coins[i] <= [9, 4, 12, 7, 11][i]);
		constraint sum (i in 1..5) ([2, 5, 7, 11, 13][i] * coins[i]) <= 170 /\ sum(coins) >= 24;
		solve :: int_search(coins, largest, indomain_split) satisfy;`,
	"project": `include "cumulative.mzn"; array [1..6] of var 0..9: start; var 0..14: end; array [1..6] of int: d = [3, 2, 4, 1, 3, 2];
		constraint cumulative(start, d, [2, 3, 1, 2, 2, 1], 4) /\ forall (i in 1..6) (start[i] + d[i] <= end);
		solve :: seq_search([int_search(start[4..6], input_order, indomain_max), int_search([end], input_order, indomain_min),
			int_search(start[1..3], input_order, indomain)]) satisfy;`,
}

func TestMiniZincFixedSearchFindsWhatGecodeFinds(t *testing.T) {
	z := registered(t)
	for name, text := range annotatedModels {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := saved(t, "model.mzn", text)
			want := z.run(t, "--solver", "gecode", "-G", "std", path).exits(0).prints(dashes).stdout
			if got := z.run(t, "--solver", "gosac", "--strategy", "mac", path).exits(0).stdout; got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			unannotated := saved(t, "free.mzn", text[:strings.Index(text, "solve ::")])
			if z.run(t, "--solver", "gosac", "--strategy", "mac", unannotated).exits(0).stdout == want {
				t.Error("the model does not tell its search from a free one")
			}
		})
	}
}
