<instance format="XCSP3" type="CSP">
  <!-- The hours of four meetings. There is no solution, and "gosac explain" tells why. -->
  <variables>
    <var id="plan"> 9..13 </var>
    <var id="budget"> 9..13 </var>
    <var id="review"> 9..13 </var>
    <var id="hiring"> 9..13 </var>
  </variables>
  <constraints>
    <allDifferent id="room" note="there is one room"> plan budget review hiring </allDifferent>
    <ordered id="agenda"> <list> plan budget review </list> <operator> lt </operator> </ordered>
    <intension id="train" note="the planner comes at 10"> ge(plan,10) </intension>
    <intension id="interview"> ne(hiring,9) </intension>
    <intension id="lunch" note="the reviewer leaves before noon"> lt(review,12) </intension>
  </constraints>
</instance>
