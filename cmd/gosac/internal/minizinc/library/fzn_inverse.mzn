predicate fzn_inverse(array [int] of var int: f, array [int] of var int: invf) =
  if length(f) = 0 \/ length(f) != length(invf) then length(f) = length(invf)
  else
    gosac_bound(f, min(index_set(invf)), max(index_set(invf))) /\ gosac_bound(invf, min(index_set(f)), max(index_set(f))) /\
    gosac_inverse(array1d(f), min(index_set(f)), array1d(invf), min(index_set(invf)))
  endif;
