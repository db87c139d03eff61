predicate fzn_global_cardinality_low_up(
  array [int] of var int: xs,
  array [int] of int: cover,
  array [int] of int: lower_bound,
  array [int] of int: upper_bound
) =
  if length(xs) > 0 /\ length(cover) > 0 /\ gosac_distinct(cover) then
    gosac_cardinality_low_up(array1d(xs), array1d(cover), array1d(lower_bound), array1d(upper_bound), false)
  else
    forall (i in index_set(cover)) (sum (x in xs) (x = cover[i]) in lower_bound[i]..upper_bound[i])
  endif;
