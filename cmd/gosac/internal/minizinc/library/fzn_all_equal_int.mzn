predicate fzn_all_equal_int(array [int] of var int: xs) =
  if length(xs) > 1 then gosac_all_equal(array1d(xs)) else true endif;
