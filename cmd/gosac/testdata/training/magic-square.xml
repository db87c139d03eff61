<instance format="XCSP3" type="COP">
  <!-- A magic square of order 7 with a heavy centre: long sums and an allDifferent. -->
  <variables>
    <array id="x" size="[7][7]"> 1..49 </array>
  </variables>
  <constraints>
    <allDifferent> x[][] </allDifferent>
    <group>
      <sum><list> %... </list><condition> (eq,175) </condition></sum>
      <args> x[0][] </args> <args> x[][0] </args>
      <args> x[1][] </args> <args> x[][1] </args>
      <args> x[2][] </args> <args> x[][2] </args>
      <args> x[3][] </args> <args> x[][3] </args>
      <args> x[4][] </args> <args> x[][4] </args>
      <args> x[5][] </args> <args> x[][5] </args>
      <args> x[6][] </args> <args> x[][6] </args>
    </group>
  </constraints>
  <objectives>
    <maximize type="sum"><list> x[2..4][2..4] </list><coeffs> 1 2 3 4 9 5 6 7 8 </coeffs></maximize>
  </objectives>
</instance>
