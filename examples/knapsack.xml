<!-- Pack the most valuable load of at most 26 kg: take[i] is the number of items of kind i. -->
<instance format="XCSP3" type="COP">
  <variables>
    <array id="take" size="[6]"> 0..2 </array>
  </variables>
  <constraints>
    <sum id="weight">
      <list> take[] </list>
      <coeffs> 12 7 11 8 9 3 </coeffs>
      <condition> (le,26) </condition>
    </sum>
  </constraints>
  <objectives>
    <maximize type="sum">
      <list> take[] </list>
      <coeffs> 24 13 23 15 16 4 </coeffs>
    </maximize>
  </objectives>
</instance>
