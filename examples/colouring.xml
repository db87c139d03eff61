<!--
  Colour six regions so that neighbours differ. Regions 1 and 2 touch and have only the colours 0 and 1,
  so region 0, which touches both, can have neither. Arc consistency misses that; singleton arc consistency sees it.
-->
<instance format="XCSP3" type="CSP">
  <variables>
    <array id="colour" size="[6]">
      <domain for="colour[1] colour[2]"> 0 1 </domain>
      <domain for="others"> 0..2 </domain>
    </array>
  </variables>
  <constraints>
    <group id="neighbours">
      <intension> ne(%0,%1) </intension>
      <args> colour[0] colour[1] </args>
      <args> colour[0] colour[2] </args>
      <args> colour[1] colour[2] </args>
      <args> colour[0] colour[3] </args>
      <args> colour[0] colour[4] </args>
      <args> colour[3] colour[4] </args>
      <args> colour[4] colour[5] </args>
    </group>
  </constraints>
</instance>
