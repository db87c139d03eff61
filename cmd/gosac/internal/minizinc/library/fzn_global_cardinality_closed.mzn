include "fzn_count_eq.mzn";

predicate fzn_global_cardinality_closed(
  array [int] of var int: xs,
  array [int] of int: cover,
  array [int] of var int: count
) =
  if length(xs) > 0 /\ length(cover) > 0 /\ gosac_distinct(cover) then
    gosac_bound(xs, min(cover), max(cover)) /\ gosac_bound(count, 0, length(xs)) /\
    gosac_cardinality(array1d(xs), array1d(cover), array1d(count), true)
  else
    forall (x in xs) (x in {v | v in cover}) /\
    forall (i in index_set(cover)) (fzn_count_eq(xs, cover[i], count[i])) /\ sum(count) <= length(xs)
  endif;
