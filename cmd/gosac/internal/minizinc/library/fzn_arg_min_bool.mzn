predicate fzn_minimum_arg_bool(array [int] of var bool: xs, var int: idx) =
  gosac_arg_extremum(array1d(xs), min(index_set(xs)), false, idx);
