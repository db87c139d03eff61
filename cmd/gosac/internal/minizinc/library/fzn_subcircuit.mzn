predicate fzn_subcircuit(array [int] of var int: xs) =
  if length(xs) < 2 then forall (i in index_set(xs)) (xs[i] = i)
  else gosac_bound(xs, min(index_set(xs)), max(index_set(xs))) /\ gosac_subcircuit(array1d(xs), min(index_set(xs)))
  endif;
