% As in the standard decomposition, a repeated value ranks as the sum of its positions.
predicate fzn_value_precede_chain_int(array [int] of int: order, array [int] of var int: xs) =
  if gosac_distinct(order) then gosac_chain(array1d(order), xs)
  else
    let {
      int: n = length(order);
      array [int] of var int: ranks = [sum (i in 1..n) (i * (x = array1d(order)[i])) | x in xs];
    } in
    forall (rank in ranks) (rank <= n) /\ gosac_chain([i | i in 1..n], ranks)
  endif;
