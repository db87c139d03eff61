% MiniZinc 2.6 has no reified form, and that of 2.10 fails where it should be false, on a value outside the alphabet.
predicate fzn_regular_reif(
  array [int] of var int: xs,
  int: Q,
  int: S,
  array [int, int] of int: d,
  int: q0,
  set of int: F,
  var bool: b
) =
  b <-> gosac_dfa(xs, Q, 1..S, d, q0, F);
