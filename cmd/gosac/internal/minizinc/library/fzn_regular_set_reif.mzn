% For the same reason as fzn_regular_reif.
predicate fzn_regular_set_reif(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int, int] of int: d,
  int: q0,
  set of int: F,
  var bool: b
) =
  b <-> gosac_dfa(xs, Q, S, d, q0, F);
