predicate fzn_nvalue(var int: n, array [int] of var int: xs) =
  if length(xs) = 0 then n = 0 else gosac_nvalue(n, array1d(xs)) endif;
