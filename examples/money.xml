<!-- SEND + MORE = MONEY, where each letter is a different digit. One solution. -->
<instance format="XCSP3" type="CSP">
  <variables>
    <var id="s"> 1..9 </var>
    <var id="e"> 0..9 </var>
    <var id="n"> 0..9 </var>
    <var id="d"> 0..9 </var>
    <var id="m"> 1..9 </var>
    <var id="o"> 0..9 </var>
    <var id="r"> 0..9 </var>
    <var id="y"> 0..9 </var>
  </variables>
  <constraints>
    <allDifferent id="letters"> s e n d m o r y </allDifferent>
    <sum id="addition">
      <list> s e n d m o r y </list>
      <coeffs> 1000 91 -90 1 -9000 -900 10 -1 </coeffs>
      <condition> (eq,0) </condition>
    </sum>
  </constraints>
</instance>
