% The constraints that gosac reads beyond the standard builtins. Arrays are flat and start at 1;
% an offset is the index that the first cell stands for.

predicate gosac_all_different(array [int] of var int: xs, set of int: except);
predicate gosac_all_equal(array [int] of var int: xs);

% The cells go row by row, and xs is not empty.
predicate gosac_table(array [int] of var int: xs, array [int] of int: cells);
predicate gosac_table(array [int] of var bool: xs, array [int] of int: cells);

% States start at 1. The automaton may be non-deterministic.
predicate gosac_automaton(
  array [int] of var int: xs,
  int: states,
  int: start,
  array [int] of int: finals,
  array [int] of int: from,
  array [int] of int: value,
  array [int] of int: to
);

% The capacity holds at all times, so it is not negative.
predicate gosac_cumulative(
  array [int] of var int: starts,
  array [int] of var int: lengths,
  array [int] of var int: heights,
  var int: capacity
);

% Origins and lengths go by box, then by dimension.
predicate gosac_no_overlap(
  int: dimensions,
  array [int] of var int: origins,
  array [int] of var int: lengths,
  bool: zero_ignored
);

% At least two nodes.
predicate gosac_circuit(array [int] of var int: xs, int: offset);
predicate gosac_subcircuit(array [int] of var int: xs, int: offset);

% Equal lengths.
predicate gosac_inverse(array [int] of var int: f, int: f_offset, array [int] of var int: g, int: g_offset);
predicate gosac_lex(array [int] of var int: xs, array [int] of var int: ys, bool: strict);
predicate gosac_lex(array [int] of var bool: xs, array [int] of var bool: ys, bool: strict);

predicate gosac_element(var int: index, int: offset, array [int] of var int: xs, var int: result);
predicate gosac_element(var int: index, int: offset, array [int] of var bool: xs, var bool: result);
predicate gosac_element2d(
  var int: row,
  int: row_offset,
  var int: column,
  int: column_offset,
  int: columns,
  array [int] of var int: xs,
  var int: result
);
predicate gosac_element2d(
  var int: row,
  int: row_offset,
  var int: column,
  int: column_offset,
  int: columns,
  array [int] of var bool: xs,
  var bool: result
);

% The first position of the extremum.
predicate gosac_arg_extremum(array [int] of var int: xs, int: offset, bool: maximum, var int: index);
predicate gosac_arg_extremum(array [int] of var bool: xs, int: offset, bool: maximum, var int: index);

% The count is less than (0), at most (1), at least (2), more than (3), equal to (4) or other than (5) c.
predicate gosac_count(array [int] of var int: xs, var int: value, int: relation, var int: c);

% The cover and the values have no repeats.
predicate gosac_cardinality(
  array [int] of var int: xs,
  array [int] of int: cover,
  array [int] of var int: counts,
  bool: closed
);
predicate gosac_cardinality_low_up(
  array [int] of var int: xs,
  array [int] of int: cover,
  array [int] of int: low,
  array [int] of int: up,
  bool: closed
);
predicate gosac_precede(array [int] of var int: xs, array [int] of int: values);

predicate gosac_nvalue(var int: n, array [int] of var int: xs);
predicate gosac_bin_packing(
  array [int] of var int: bins,
  array [int] of int: weights,
  array [int] of var int: loads,
  int: offset
);
