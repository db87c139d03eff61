% gosac lists the exceptions, so those that no variable can take are left out.
predicate fzn_alldifferent_except(array [int] of var int: xs, set of int: except) =
  if length(xs) > 1 then gosac_all_different(array1d(xs), except intersect array_union([dom(x) | x in xs])) else true endif;
