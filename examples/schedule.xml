<!-- Three tasks on one machine, stated with more variables and constraints than they need. -->
<instance format="XCSP3" type="COP">
  <variables>
    <array id="start" size="[3]"> 0..1000000 </array>
    <array id="end" size="[3]"> 0..1000000 </array>
    <var id="makespan"> 0..20 </var>
  </variables>
  <constraints>
    <noOverlap>
      <origins> start[] </origins>
      <lengths> 4 3 5 </lengths>
    </noOverlap>
    <group>
      <intension> eq(%0,add(%1,%2)) </intension>
      <args> end[0] start[0] 4 </args>
      <args> end[1] start[1] 3 </args>
      <args> end[2] start[2] 5 </args>
    </group>
    <group>
      <intension> le(%0,makespan) </intension>
      <args> end[0] </args>
      <args> end[1] </args>
      <args> end[2] </args>
    </group>
    <intension> le(end[2],start[0]) </intension>
    <intension> lt(start[2],start[0]) </intension>
  </constraints>
  <objectives>
    <minimize> makespan </minimize>
  </objectives>
</instance>
