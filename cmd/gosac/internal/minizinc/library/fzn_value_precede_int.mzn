% A value that must precede itself cannot occur.
predicate fzn_value_precede_int(int: before, int: after, array [int] of var int: xs) =
  if before = after then forall (x in xs) (x != after) else gosac_chain([before, after], xs) endif;
