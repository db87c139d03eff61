predicate fzn_seq_precede_chain_int(array [int] of var int: xs) =
  if length(xs) = 0 then true
  else forall (x in xs) (x <= length(xs)) /\ gosac_chain([v | v in 1..min(length(xs), ub_array(xs))], xs)
  endif;
