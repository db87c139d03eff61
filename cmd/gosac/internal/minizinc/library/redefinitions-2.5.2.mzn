predicate array_var_bool_element2d_nonshifted(
  var int: idx1,
  var int: idx2,
  array [int, int] of var bool: xs,
  var bool: y
) =
  gosac_element2d(idx1, min(index_set_1of2(xs)), idx2, min(index_set_2of2(xs)), card(index_set_2of2(xs)), array1d(xs), y);

predicate array_var_int_element2d_nonshifted(
  var int: idx1,
  var int: idx2,
  array [int, int] of var int: xs,
  var int: y
) =
  gosac_element2d(idx1, min(index_set_1of2(xs)), idx2, min(index_set_2of2(xs)), card(index_set_2of2(xs)), array1d(xs), y);

predicate array_var_float_element2d_nonshifted(
  var int: idx1,
  var int: idx2,
  array [int, int] of var float: xs,
  var float: y
) =
  array_var_float_element(gosac_cell(idx1, index_set_1of2(xs), idx2, index_set_2of2(xs)), array1d(xs), y);

predicate array_var_set_element2d_nonshifted(
  var int: idx1,
  var int: idx2,
  array [int, int] of var set of int: xs,
  var set of int: y
) =
  array_var_set_element(gosac_cell(idx1, index_set_1of2(xs), idx2, index_set_2of2(xs)), array1d(xs), y);

function var int: gosac_cell(var int: row, set of int: rows, var int: column, set of int: columns) =
  (row - min(rows)) * card(columns) + column - min(columns) + 1;
