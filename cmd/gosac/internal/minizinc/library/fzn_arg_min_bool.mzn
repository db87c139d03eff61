predicate fzn_minimum_arg_bool(array [int] of var bool: xs, var int: idx) =
  idx in index_set(xs) /\ gosac_arg_extremum(array1d(xs), min(index_set(xs)), false, idx);
