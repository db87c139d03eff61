predicate fzn_diffn_k(array [int, int] of var int: box_posn, array [int, int] of var int: box_size) =
  gosac_boxes(card(index_set_1of2(box_posn)), card(index_set_2of2(box_posn)), array1d(box_posn), array1d(box_size), false);
