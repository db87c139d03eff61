predicate fzn_alldifferent_except(array [int] of var int: xs, set of int: except) =
  if length(xs) > 1 then gosac_all_different(array1d(xs), except) else true endif;
