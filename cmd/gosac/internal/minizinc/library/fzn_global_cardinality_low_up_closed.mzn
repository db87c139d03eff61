predicate fzn_global_cardinality_low_up_closed(
  array [int] of var int: xs,
  array [int] of int: cover,
  array [int] of int: lower_bound,
  array [int] of int: upper_bound
) =
  if length(xs) > 0 /\ length(cover) > 0 /\ gosac_distinct(cover) then
    gosac_bound(xs, min(cover), max(cover)) /\
    gosac_cardinality_low_up(array1d(xs), array1d(cover), array1d(lower_bound), array1d(upper_bound), true)
  else
    forall (x in xs) (x in {v | v in cover}) /\
    length(xs) in sum(lower_bound)..sum(upper_bound) /\
    forall (i in index_set(cover)) (sum (x in xs) (x = cover[i]) in lower_bound[i]..upper_bound[i])
  endif;
