predicate fzn_maximum_arg_bool(array [int] of var bool: xs, var int: idx) =
  gosac_arg_extremum(array1d(xs), min(index_set(xs)), true, idx);
