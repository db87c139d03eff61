% n != the count
predicate fzn_count_neq(array [int] of var int: xs, var int: value, var int: n) =
  if length(xs) = 0 then n != 0 else gosac_count(array1d(xs), value, 5, n) endif;
