<instance format="XCSP3" type="COP">
  <!-- A roster of 6 people over 10 days: an automaton, counts, tables, elements and reified comparisons. -->
  <variables>
    <array id="x" size="[6][10]"> 0..3 </array>
    <array id="lead" size="[10]"> 0..5 </array>
  </variables>
  <constraints>
    <group>
      <regular>
        <list> %... </list>
        <transitions> (o,0,o)(o,1,a)(o,2,a)(o,3,n)(a,1,b)(a,2,b)(a,3,n)(b,0,o)(b,2,c)(b,3,n)(c,0,o)(n,3,c)(n,0,o) </transitions>
        <start> o </start><final> o a b c n </final>
      </regular>
      <args> x[0][] </args> <args> x[1][] </args> <args> x[2][] </args> <args> x[3][] </args> <args> x[4][] </args> <args> x[5][] </args>
    </group>
    <group>
      <count><list> %... </list><values> 0 </values><condition> (in,2..4) </condition></count>
      <args> x[0][] </args> <args> x[1][] </args> <args> x[2][] </args> <args> x[3][] </args> <args> x[4][] </args> <args> x[5][] </args>
    </group>
    <group>
      <cardinality><list> %... </list><values> 1 2 3 </values><occurs> 1..2 1..2 1 </occurs></cardinality>
      <args> x[][0] </args> <args> x[][1] </args> <args> x[][2] </args> <args> x[][3] </args> <args> x[][4] </args> <args> x[][5] </args> <args> x[][6] </args> <args> x[][7] </args> <args> x[][8] </args> <args> x[][9] </args>
    </group>
    <group>
      <element><list> %... </list><index> %0 </index><value> 2 </value></element>
      <args> lead[0] x[][0] </args> <args> lead[1] x[][1] </args> <args> lead[2] x[][2] </args> <args> lead[3] x[][3] </args> <args> lead[4] x[][4] </args> <args> lead[5] x[][5] </args> <args> lead[6] x[][6] </args> <args> lead[7] x[][7] </args> <args> lead[8] x[][8] </args> <args> lead[9] x[][9] </args>
    </group>
    <slide><list collect="3"> lead[] </list><intension> gt(add(dist(%0,%1),dist(%1,%2)),2) </intension></slide>
  </constraints>
  <objectives>
    <maximize type="sum"> eq(x[0][0],x[1][0]) eq(x[0][1],x[1][1]) eq(x[0][2],x[1][2]) eq(x[0][3],x[1][3]) eq(x[0][4],x[1][4]) eq(x[0][5],x[1][5]) eq(x[0][6],x[1][6]) eq(x[0][7],x[1][7]) eq(x[0][8],x[1][8]) eq(x[1][0],x[2][1]) eq(x[1][1],x[2][2]) eq(x[1][2],x[2][3]) eq(x[1][3],x[2][4]) eq(x[1][4],x[2][5]) eq(x[1][5],x[2][6]) eq(x[1][6],x[2][7]) eq(x[1][7],x[2][8]) eq(x[1][8],x[2][9]) eq(x[2][0],x[3][0]) eq(x[2][1],x[3][1]) eq(x[2][2],x[3][2]) eq(x[2][3],x[3][3]) eq(x[2][4],x[3][4]) eq(x[2][5],x[3][5]) eq(x[2][6],x[3][6]) eq(x[2][7],x[3][7]) eq(x[2][8],x[3][8]) eq(x[3][0],x[4][1]) eq(x[3][1],x[4][2]) eq(x[3][2],x[4][3]) eq(x[3][3],x[4][4]) eq(x[3][4],x[4][5]) eq(x[3][5],x[4][6]) eq(x[3][6],x[4][7]) eq(x[3][7],x[4][8]) eq(x[3][8],x[4][9]) eq(x[4][0],x[5][0]) eq(x[4][1],x[5][1]) eq(x[4][2],x[5][2]) eq(x[4][3],x[5][3]) eq(x[4][4],x[5][4]) eq(x[4][5],x[5][5]) eq(x[4][6],x[5][6]) eq(x[4][7],x[5][7]) eq(x[4][8],x[5][8]) </maximize>
  </objectives>
</instance>
