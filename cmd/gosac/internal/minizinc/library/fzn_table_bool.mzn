predicate fzn_table_bool(array [int] of var bool: xs, array [int, int] of bool: tuples) =
  if length(xs) = 0 then card(index_set_1of2(tuples)) > 0
  elseif length(tuples) = 0 then false
  else gosac_table(array1d(xs), [bool2int(cell) | cell in tuples])
  endif;
