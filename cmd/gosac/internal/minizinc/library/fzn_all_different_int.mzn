predicate fzn_all_different_int(array [int] of var int: xs) =
  if length(xs) > 1 then gosac_all_different(array1d(xs), {}) else true endif;
