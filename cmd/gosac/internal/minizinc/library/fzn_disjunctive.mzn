predicate fzn_disjunctive(array [int] of var int: start, array [int] of var int: duration) =
  gosac_tasks(start, duration, true);
