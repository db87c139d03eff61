% No node is its own successor, so one node alone has no circuit.
predicate fzn_circuit(array [int] of var int: xs) =
  if length(xs) < 2 then length(xs) = 0
  else gosac_bound(xs, min(index_set(xs)), max(index_set(xs))) /\ gosac_circuit(array1d(xs), min(index_set(xs)))
  endif;
