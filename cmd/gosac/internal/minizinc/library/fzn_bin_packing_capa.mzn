predicate fzn_bin_packing_capa(
  array [int] of int: capacity,
  array [int] of var int: bin,
  array [int] of int: weight
) =
  let { array [index_set(capacity)] of var 0..sum(weight): loads } in
  forall (b in index_set(capacity)) (loads[b] <= capacity[b]) /\ gosac_loads(loads, bin, weight);
