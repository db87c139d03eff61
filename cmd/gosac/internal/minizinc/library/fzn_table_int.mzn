predicate fzn_table_int(array [int] of var int: xs, array [int, int] of int: tuples) =
  if length(xs) = 0 then card(index_set_1of2(tuples)) > 0
  elseif length(tuples) = 0 then false
  elseif forall (x in xs) (has_bounds(x)) then gosac_table(array1d(xs), array1d(tuples))
  else gosac_bound(xs, min(tuples), max(tuples)) /\ gosac_table(array1d(xs), array1d(tuples))
  endif;
