<instance format="XCSP3" type="COP">
  <!-- A job shop of 9 jobs on 9 machines: precedences and disjunctions over wide ranges. -->
  <variables>
    <array id="s" size="[9][10]"> 0..4000 </array>
  </variables>
  <constraints>
    <group>
      <intension> le(add(%0,%1),%2) </intension>
      <args> s[0][0] 22 s[0][1] </args> <args> s[0][1] 77 s[0][2] </args> <args> s[0][2] 13 s[0][3] </args> <args> s[0][3] 37 s[0][4] </args> <args> s[0][4] 20 s[0][5] </args> <args> s[0][5] 68 s[0][6] </args> <args> s[0][6] 62 s[0][7] </args> <args> s[0][7] 65 s[0][8] </args> <args> s[0][8] 88 s[0][9] </args>
      <args> s[1][0] 53 s[1][1] </args> <args> s[1][1] 31 s[1][2] </args> <args> s[1][2] 17 s[1][3] </args> <args> s[1][3] 67 s[1][4] </args> <args> s[1][4] 8 s[1][5] </args> <args> s[1][5] 54 s[1][6] </args> <args> s[1][6] 60 s[1][7] </args> <args> s[1][7] 82 s[1][8] </args> <args> s[1][8] 5 s[1][9] </args>
      <args> s[2][0] 62 s[2][1] </args> <args> s[2][1] 39 s[2][2] </args> <args> s[2][2] 34 s[2][3] </args> <args> s[2][3] 80 s[2][4] </args> <args> s[2][4] 18 s[2][5] </args> <args> s[2][5] 45 s[2][6] </args> <args> s[2][6] 8 s[2][7] </args> <args> s[2][7] 7 s[2][8] </args> <args> s[2][8] 8 s[2][9] </args>
      <args> s[3][0] 88 s[3][1] </args> <args> s[3][1] 74 s[3][2] </args> <args> s[3][2] 6 s[3][3] </args> <args> s[3][3] 53 s[3][4] </args> <args> s[3][4] 32 s[3][5] </args> <args> s[3][5] 59 s[3][6] </args> <args> s[3][6] 8 s[3][7] </args> <args> s[3][7] 72 s[3][8] </args> <args> s[3][8] 33 s[3][9] </args>
      <args> s[4][0] 61 s[4][1] </args> <args> s[4][1] 68 s[4][2] </args> <args> s[4][2] 75 s[4][3] </args> <args> s[4][3] 34 s[4][4] </args> <args> s[4][4] 49 s[4][5] </args> <args> s[4][5] 34 s[4][6] </args> <args> s[4][6] 33 s[4][7] </args> <args> s[4][7] 63 s[4][8] </args> <args> s[4][8] 42 s[4][9] </args>
      <args> s[5][0] 7 s[5][1] </args> <args> s[5][1] 58 s[5][2] </args> <args> s[5][2] 76 s[5][3] </args> <args> s[5][3] 87 s[5][4] </args> <args> s[5][4] 17 s[5][5] </args> <args> s[5][5] 28 s[5][6] </args> <args> s[5][6] 85 s[5][7] </args> <args> s[5][7] 42 s[5][8] </args> <args> s[5][8] 20 s[5][9] </args>
      <args> s[6][0] 47 s[6][1] </args> <args> s[6][1] 69 s[6][2] </args> <args> s[6][2] 59 s[6][3] </args> <args> s[6][3] 69 s[6][4] </args> <args> s[6][4] 90 s[6][5] </args> <args> s[6][5] 29 s[6][6] </args> <args> s[6][6] 43 s[6][7] </args> <args> s[6][7] 41 s[6][8] </args> <args> s[6][8] 80 s[6][9] </args>
      <args> s[7][0] 68 s[7][1] </args> <args> s[7][1] 69 s[7][2] </args> <args> s[7][2] 55 s[7][3] </args> <args> s[7][3] 80 s[7][4] </args> <args> s[7][4] 9 s[7][5] </args> <args> s[7][5] 66 s[7][6] </args> <args> s[7][6] 36 s[7][7] </args> <args> s[7][7] 56 s[7][8] </args> <args> s[7][8] 58 s[7][9] </args>
      <args> s[8][0] 90 s[8][1] </args> <args> s[8][1] 27 s[8][2] </args> <args> s[8][2] 51 s[8][3] </args> <args> s[8][3] 75 s[8][4] </args> <args> s[8][4] 52 s[8][5] </args> <args> s[8][5] 16 s[8][6] </args> <args> s[8][6] 61 s[8][7] </args> <args> s[8][7] 89 s[8][8] </args> <args> s[8][8] 70 s[8][9] </args>
    </group>
    <noOverlap><origins> s[0][7] s[1][0] s[2][2] s[3][5] s[4][1] s[5][3] s[6][3] s[7][0] s[8][8] </origins><lengths> 65 53 34 59 68 87 69 68 70 </lengths></noOverlap>
    <noOverlap><origins> s[0][0] s[1][8] s[2][3] s[3][6] s[4][5] s[5][6] s[6][8] s[7][4] s[8][1] </origins><lengths> 22 5 80 8 34 85 80 9 27 </lengths></noOverlap>
    <noOverlap><origins> s[0][1] s[1][6] s[2][7] s[3][8] s[4][3] s[5][2] s[6][0] s[7][3] s[8][4] </origins><lengths> 77 60 7 33 34 76 47 80 52 </lengths></noOverlap>
    <noOverlap><origins> s[0][3] s[1][5] s[2][1] s[3][7] s[4][2] s[5][8] s[6][7] s[7][7] s[8][7] </origins><lengths> 37 54 39 72 75 20 41 56 89 </lengths></noOverlap>
    <noOverlap><origins> s[0][2] s[1][1] s[2][4] s[3][1] s[4][4] s[5][4] s[6][4] s[7][8] s[8][0] </origins><lengths> 13 31 18 74 49 17 90 58 90 </lengths></noOverlap>
    <noOverlap><origins> s[0][5] s[1][2] s[2][5] s[3][2] s[4][6] s[5][0] s[6][6] s[7][5] s[8][5] </origins><lengths> 68 17 45 6 33 7 43 66 16 </lengths></noOverlap>
    <noOverlap><origins> s[0][6] s[1][4] s[2][8] s[3][4] s[4][0] s[5][1] s[6][2] s[7][6] s[8][3] </origins><lengths> 62 8 8 32 61 58 59 36 75 </lengths></noOverlap>
    <noOverlap><origins> s[0][4] s[1][3] s[2][6] s[3][0] s[4][8] s[5][5] s[6][5] s[7][1] s[8][2] </origins><lengths> 20 67 8 88 42 28 29 69 51 </lengths></noOverlap>
    <noOverlap><origins> s[0][8] s[1][7] s[2][0] s[3][3] s[4][7] s[5][7] s[6][1] s[7][2] s[8][6] </origins><lengths> 88 82 62 53 63 42 69 55 61 </lengths></noOverlap>
  </constraints>
  <objectives>
    <minimize type="sum"> s[][9] </minimize>
  </objectives>
</instance>
