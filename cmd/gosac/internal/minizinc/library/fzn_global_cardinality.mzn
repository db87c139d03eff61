include "fzn_count_eq.mzn";

predicate fzn_global_cardinality(
  array [int] of var int: xs,
  array [int] of int: cover,
  array [int] of var int: count
) =
  if length(xs) > 0 /\ length(cover) > 0 /\ gosac_distinct(cover) then
    gosac_bound(count, 0, length(xs)) /\
    gosac_cardinality(array1d(xs), array1d(cover), array1d(count), false)
  else
    forall (i in index_set(cover)) (fzn_count_eq(xs, cover[i], count[i])) /\ sum(count) <= length(xs)
  endif;
