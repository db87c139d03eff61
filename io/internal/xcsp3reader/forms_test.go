package xcsp3reader_test

import "slices"

// meaning pairs constraints over x[0..3], each in 0..2, with what they must mean.
// A text that names the array y gets the four variables as y[2][2] instead.
type meaning struct {
	text  string
	holds func(a, b, c, d int64) bool
}

func one(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}

func occurrences(value int64, list ...int64) (n int64) {
	for _, v := range list {
		n += one(v == value)
	}
	return n
}

func differ(list ...int64) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(list)))) == len(list)
}

func at(index int64, list ...int64) int64 {
	if index < 0 || index >= int64(len(list)) {
		return -99
	}
	return list[index]
}

var expressionForms = []meaning{
	{`<intension> eq(add(x[0],x[1],1),mul(x[2],x[3])) </intension>`, func(a, b, c, d int64) bool { return a+b+1 == c*d }},
	{`<intension><function> lt ( x[0] , x [ 1 ] ) </function></intension>`, func(a, b, _, _ int64) bool { return a < b }},
	{`<intension> eq(abs(neg(sqr(x[0]))),pow(x[1],+2)) </intension>`, func(a, b, _, _ int64) bool { return a == b }},
	{`<intension> gt(div(sub(x[0],3),2),mod(-3,add(x[1],1))) </intension>`, func(a, b, _, _ int64) bool { return (a-3)/2 > -3%(b+1) }},
	{`<intension> ge(min(x[0],x[1]),max(x[2],dist(x[3],1))) </intension>`, func(a, b, c, d int64) bool { return min(a, b) >= max(c, one(d != 1)) }},
	{`<intension> le(if(eq(x[0],0),x[1],x[2]),x[3]) </intension>`, func(a, b, c, d int64) bool { return at(one(a != 0), b, c) <= d }},
	{`<intension> imp(and(x[0],true),or(not(x[1]),false)) </intension>`, func(a, b, _, _ int64) bool { return a == 0 || b == 0 }},
	{`<intension> iff(xor(x[0],x[1]),ne(x[2],x[3])) </intension>`, func(a, b, c, d int64) bool { return (a == 0 != (b == 0)) == (c != d) }},
	{`<intension> eq(add(x[]),3) </intension>`, func(a, b, c, d int64) bool { return a+b+c+d == 3 }},
	{`<intension> in(x[0],set(0,x[1])) </intension>`, func(a, b, _, _ int64) bool { return a == 0 || a == b }},
	{`<intension> notin(x[0],set(0,2)) </intension>`, func(a, _, _, _ int64) bool { return a == 1 }},
	{`<intension> in(add(x[]),set(0,3..999999999999)) </intension>`, func(a, b, c, d int64) bool { return a+b+c+d == 0 || a+b+c+d >= 3 }},
	{`<intension> notin(div(2,x[0]),2..5) </intension>`, func(a, _, _, _ int64) bool { return a == 2 }},
	{`<intension> or(in(x[0],set()),notin(div(1,x[1]),set())) </intension>`, func(_, b, _, _ int64) bool { return b != 0 }},
	{`<clause> x[0] not(x[1]) </clause>`, func(a, b, _, _ int64) bool { return a != 0 || b == 0 }},
	{`<clause><list/></clause>`, func(_, _, _, _ int64) bool { return false }},
}

var tableForms = []meaning{
	{`<extension><list> x[0..1] </list><supports>(0,1)(2,*) ( 1 , +1 )(-1,7)</supports></extension>`, func(a, b, _, _ int64) bool { return a == 2 || b == 1 }},
	{`<extension><list> x[0] x[2] x[3] </list><conflicts>(*,1,2)</conflicts></extension>`, func(_, _, c, d int64) bool { return c != 1 || d != 2 }},
	{`<extension><list> x[] </list><supports/></extension>`, func(_, _, _, _ int64) bool { return false }},
	{`<extension><list> x[] </list><conflicts/></extension>`, func(_, _, _, _ int64) bool { return true }},
	{`<extension><list> x[0] </list><supports> -5..0 2 </supports></extension>`, func(a, _, _, _ int64) bool { return a != 1 }},
	{`<extension><list> x[0] </list><conflicts> (0)(2) </conflicts></extension>`, func(a, _, _, _ int64) bool { return a == 1 }},
	{`<extension><list> x[0] </list><conflicts> * </conflicts></extension>`, func(_, _, _, _ int64) bool { return false }},
	{`<extension><list> x[0..1] </list><supports>({0,2},1)</supports></extension>`, func(a, b, _, _ int64) bool { return a != 1 && b == 1 }},
	{`<extension type="hybrid-1"><list> x[] </list><supports>(≠1,≤1,≥1,*)(1,﹤1,﹥1,1..2)</supports></extension>`,
		func(a, b, c, d int64) bool { return a != 1 && b <= 1 && c >= 1 || a == 1 && b < 1 && c > 1 && d >= 1 }},
	{`<extension type="hybrid-1"><list> x[0..1] </list><conflicts>(∁{0,2},∁1..2)</conflicts></extension>`, func(a, b, _, _ int64) bool { return a != 1 || b != 0 }},
	{`<extension type="hybrid-2"><list> x[] </list><supports>(c1+1,*,≥c0-c3,*)(*,≠c0,c3,2)</supports></extension>`,
		func(a, b, c, d int64) bool { return a == b+1 && c >= a-d || b != a && c == d && d == 2 }},
	{`<extension><list> x[0..1] </list><supports id="t">(0,1)(1,2)</supports></extension>
	  <extension><list> x[2..3] </list><supports as="t"/></extension>`, func(a, b, c, d int64) bool { return b == a+1 && d == c+1 }},
	{`<instantiation><list> x[] </list><values> 1x2 * 0 </values></instantiation>`, func(a, b, _, d int64) bool { return a == 1 && b == 1 && d == 0 }},
	{`<regular><list> x[0..2] </list><transitions>(s,0,s)(s,1,s) (s, 1, t)(t,2,u)</transitions><start> s </start><final> t u </final></regular>`,
		func(a, b, c, _ int64) bool { return a < 2 && (b < 2 && c == 1 || b == 1 && c == 2) }},
	{`<mdd><list> x[0..1] </list><transitions>(n,1,t)(r,0,n)(r,2,m)(m,0,t)</transitions></mdd>`, func(a, b, _, _ int64) bool { return a == 0 && b == 1 || a == 2 && b == 0 }},
	{`<mdd><list> x[] </list><transitions/></mdd>`, func(_, _, _, _ int64) bool { return false }},
}

var comparisonForms = []meaning{
	{`<allDifferent> x[0..1] add(x[2],1) </allDifferent>`, func(a, b, c, _ int64) bool { return differ(a, b, c+1) }},
	{`<allDifferent><list> x[] </list><except> 0 2 </except></allDifferent>`, func(a, b, c, d int64) bool { return occurrences(1, a, b, c, d) < 2 }},
	{`<allDifferent><list> x[0..1] </list><list> x[2..3] </list><except>(0,1)</except></allDifferent>`,
		func(a, b, c, d int64) bool { return a != c || b != d || a == 0 && b == 1 }},
	{`<allDifferent><matrix> y[][] </matrix></allDifferent>`, func(a, b, c, d int64) bool { return a != b && c != d && a != c && b != d }},
	{`<allDifferent><matrix>(None,x[0],x[1])(None,x[2],None)</matrix></allDifferent>`, func(a, b, c, _ int64) bool { return a != b && a != c }},
	{`<group><allDifferent><list> %0 %1 </list><except> %2 </except></allDifferent><args> x[0..1] 0 </args><args> x[2..3] None </args></group>`,
		func(a, b, c, d int64) bool { return (a != b || a == 0) && c != d }},
	{`<allDifferent><matrix>(x[0],x[1])(x[2],1)</matrix><except> 0 2 </except></allDifferent>`, func(_, b, c, _ int64) bool { return b != 1 && c != 1 }},
	{`<allEqual> x[1..3] </allEqual>`, func(_, b, c, d int64) bool { return b == c && c == d }},
	{`<allEqual><list> x[0..1] </list><except> 0 </except></allEqual>`, func(a, b, _, _ int64) bool { return a == b || a*b == 0 }},
	{`<allEqual><list> y[0][] </list><list> y[1][] </list></allEqual>`, func(a, b, c, d int64) bool { return a == c && b == d }},
	{`<allEqual><list> x[0..1] </list><list> x[2..3] </list><except>(0,0)</except></allEqual>`, func(a, b, c, d int64) bool { return a == c && b == d || a+b == 0 || c+d == 0 }},
	{`<ordered><list> x[] </list><operator> ge </operator></ordered>`, func(a, b, c, d int64) bool { return a >= b && b >= c && c >= d }},
	{`<ordered><list> x[0..2] </list><lengths> x[3] -1 </lengths><operator> lt </operator></ordered>`, func(a, b, c, d int64) bool { return a+d < b && b-1 < c }},
	{`<ordered case="strictlyDecreasing"> x[0..1] </ordered>`, func(a, b, _, _ int64) bool { return a > b }},
	{`<lex><list> x[0..1] </list><list> x[2..3] </list><operator> gt </operator></lex>`, func(a, b, c, d int64) bool { return 3*a+b > 3*c+d }},
	{`<lex><matrix> y[][] </matrix><operator> le </operator></lex>`, func(a, b, c, d int64) bool { return 3*a+b <= 3*c+d && 3*a+c <= 3*b+d }},
	{`<lex><list> x[0..1] </list><limit>(1,1)</limit><operator> lt </operator></lex>`, func(a, b, _, _ int64) bool { return 3*a+b < 4 }},
	{`<lex><list> x[0..1] </list><list> 1x2 </list><operator> ge </operator></lex>`, func(a, b, _, _ int64) bool { return 3*a+b >= 4 }},
	{`<precedence> x[0..2] </precedence>`, func(a, b, c, _ int64) bool { return a == 0 && b <= 1 && c <= b+1 }},
	{`<precedence><list> x[0..1] </list><values covered="true"> 2 0 </values></precedence>`, func(a, b, _, _ int64) bool { return a == 2 && b == 0 }},
}

var countingForms = []meaning{
	{`<sum><list> x[0..2] </list><coeffs> 2x2 -1 </coeffs><condition> ( le , x[3] ) </condition></sum>`, func(a, b, c, d int64) bool { return 2*a+2*b-c <= d }},
	{`<sum><list> x[0] eq(x[1], 1) </list><coeffs> x[2..3] </coeffs><condition>(in,2..3)</condition></sum>`, func(a, b, c, d int64) bool { return (a*c+one(b == 1)*d)/2 == 1 }},
	{`<sum><list> x[0..1] </list><condition>(notin,{1,3})</condition></sum>`, func(a, b, _, _ int64) bool { return (a+b)%2 == 0 }},
	{`<sum><list/><condition>(eq,x[0])</condition></sum>`, func(a, _, _, _ int64) bool { return a == 0 }},
	{`<count><list> x[0..2] </list><values> x[3] </values><condition>(gt,1)</condition></count>`, func(a, b, c, d int64) bool { return occurrences(d, a, b, c) > 1 }},
	{`<nValues><list> x[0..1] </list><except> 0 </except><condition>(ne,2)</condition></nValues>`, func(a, b, _, _ int64) bool { return a*b != 2 }},
	{`<cardinality><list> x[0..2] </list><values closed="true"> 0 2 </values><occurs> 1..2 x[3] </occurs></cardinality>`,
		func(a, b, c, d int64) bool {
			return occurrences(2, a, b, c) == d && occurrences(1, a, b, c) == 0 && d > 0
		}},
	{`<knapsack><list> x[0..1] </list><weights> 1 2 </weights><condition>(le,4)</condition><profits> 3 1 </profits><condition>(gt,x[2])</condition></knapsack>`,
		func(a, b, c, _ int64) bool { return a+2*b <= 4 && 3*a+b > c }},
	{`<knapsack><list> x[0..1] </list><weights> 1 2 </weights><profits> 1 1 </profits><limit> x[3] </limit><condition>(ge,1)</condition></knapsack>`,
		func(a, b, _, d int64) bool { return a+2*b <= d && a+b >= 1 }},
	{`<flow><list> x[0..2] </list><balance> 2 0 -2 </balance><arcs>(5,6)(6,7)(5,7)</arcs><weights> 1 0 0 </weights><condition>(le,x[3])</condition></flow>`,
		func(a, b, c, d int64) bool { return a+c == 2 && a == b && a <= d }},
}

var connectionForms = []meaning{
	{`<minimum><list> x[0..2] </list><condition>(eq,x[3])</condition></minimum>`, func(a, b, c, d int64) bool { return min(a, b, c) == d }},
	{`<maximum><list startIndex="1"> x[0..1] </list><index rank="last"> x[2] </index><condition>(lt,2)</condition></maximum>`,
		func(a, b, c, _ int64) bool { return max(a, b) < 2 && c == 1+one(b >= a) }},
	{`<maximumArg rank="first"><list> x[0..1] </list><condition>(eq,x[2])</condition></maximumArg>`, func(a, b, c, _ int64) bool { return c == one(b > a) }},
	{`<minimumArg><list> x[0..1] </list><condition>(eq,1)</condition></minimumArg>`, func(a, b, _, _ int64) bool { return b <= a }},
	{`<element><list startIndex="1"> x[0..1] </list><index> x[2] </index><value> x[3] </value></element>`, func(a, b, c, d int64) bool { return at(c-1, a, b) == d }},
	{`<element><list> 5 x[0] 5 </list><index rank="first"> x[1] </index><condition>(gt,1)</condition></element>`, func(_, b, _, _ int64) bool { return b == 0 }},
	{`<element><list> x[0..2] </list><value> x[3] </value></element>`, func(a, b, c, d int64) bool { return occurrences(d, a, b, c) > 0 }},
	{`<element><list> x[0..1] </list><condition>(in,{1,2,9})</condition></element>`, func(a, b, _, _ int64) bool { return a+b > 0 }},
	{`<element><matrix startRowIndex="1">(None,x[3])(0,None)</matrix><index> x[0..1] </index><value> x[2] </value></element>`,
		func(a, b, c, d int64) bool { return a == 1 && b == 1 && c == d || a == 2 && b == 0 && c == 0 }},
	{`<element><matrix startColIndex="1">(0,1)(2,x[3])</matrix><index> x[0..1] </index><value> x[2] </value></element>`,
		func(a, b, c, d int64) bool { return b > 0 && at(2*a+b-1, 0, 1, 2, d) == c }},
	{`<channel> x[0..1] </channel>`, func(a, b, _, _ int64) bool { return a+b == 1 }},
	{`<channel><list startIndex="1"> x[0] </list><list> x[1..3] </list></channel>`, func(a, b, c, d int64) bool { return at(a, b, c, d) == 1 }},
	{`<channel><list startIndex="1"> x[0..1] </list><value> x[2] </value></channel>`, func(a, b, c, _ int64) bool { return at(c-1, a, b) == 1 && a != b }},
	{`<circuit startIndex="1"> x[0..1] </circuit>`, func(a, b, _, _ int64) bool { return a == 2 && b == 1 }},
	{`<circuit><list> x[0..2] </list><size> 3 </size></circuit>`, func(a, b, c, _ int64) bool { return differ(a, b, c) && a != 0 && b != 1 && c != 2 }},
}

var packingForms = []meaning{
	{`<noOverlap><origins> x[0..1] </origins><lengths> 2 x[2] </lengths></noOverlap>`, func(a, b, c, _ int64) bool { return c == 0 || a+2 <= b || b+c <= a }},
	{`<noOverlap zeroIgnored="false"><origins> x[0..1] </origins><lengths> 2 0 </lengths></noOverlap>`, func(a, b, _, _ int64) bool { return b != a+1 }},
	{`<noOverlap><origins>(x[0],x[1])(x[2],x[3])</origins><lengths>(1,1)(1,1)</lengths></noOverlap>`, func(a, b, c, d int64) bool { return a != c || b != d }},
	{`<cumulative><origins> x[0..1] </origins><lengths> 1x2 </lengths><ends> x[2] 2 </ends><heights> 1 x[3] </heights><condition>(le,2)</condition></cumulative>`,
		func(a, b, c, d int64) bool { return c == a+1 && b == 1 && (a != b || d < 2) }},
	{`<binPacking><list> x[0..2] </list><sizes> 2 2 1 </sizes><condition>(le,3)</condition></binPacking>`, func(a, b, _, _ int64) bool { return a != b }},
	{`<binPacking><list> x[0..1] </list><sizes> 1 2 </sizes><limits> 1 3 </limits></binPacking>`, func(a, b, _, _ int64) bool { return a < 2 && b == 1 }},
	{`<binPacking><list> x[0] </list><sizes> 2 </sizes><loads> x[1..2] </loads></binPacking>`, func(a, b, c, _ int64) bool { return at(a, b, c) == 2 && b+c == 2 }},
	{`<binPacking><list> x[0] </list><sizes> 2 </sizes><conditions startIndex="1">(le,2)(eq,x[1])</conditions></binPacking>`,
		func(a, b, _, _ int64) bool { return a == 1 && b == 0 || a == 2 && b == 2 }},
}

var templateForms = []meaning{
	{`<block class="a"><block><group><intension> lt(%1,%0) </intension><args> x[0..1] </args><args> add(x[2], 1) 2 </args></group></block></block>`,
		func(a, b, c, _ int64) bool { return b < a && c == 2 }},
	{`<group><sum><list> %... </list><condition>(eq,%0)</condition></sum><args> 2 x[0..2] </args><args> 1 x[3] </args></group>`,
		func(a, b, c, d int64) bool { return a+b+c == 2 && d == 1 }},
	{`<group><intension> eq(%0,add(%...)) </intension><args> x[] </args></group>`, func(a, b, c, d int64) bool { return a == b+c+d }},
	{`<group><sum><list> %0 </list><condition>(in,%1)</condition></sum><args> x[0] {0,2} </args><args> x[1] 1..2 </args></group>`,
		func(a, b, _, _ int64) bool { return a != 1 && b > 0 }},
	{`<group><sum><list> %0 </list><condition> %1 </condition></sum><args> x[0] (le,1) </args><args> x[1] (in,{0,2}) </args></group>`,
		func(a, b, _, _ int64) bool { return a <= 1 && b != 1 }},
	{`<group><mdd><list> %0 %1 </list><transitions> %2 </transitions></mdd>
	  <args> x[0..1] (x,0,n)(n,1,t) </args><args> x[2..3] (x,2,n)(n,0,t)(n,1,t) </args></group>`,
		func(a, b, c, d int64) bool { return a == 0 && b == 1 && c == 2 && d < 2 }},
	{`<group><flow><list> %0 </list><balance> 1 -1 </balance><arcs> %1 </arcs></flow><args> x[0] (0,1) </args><args> neg(x[1]) (1,0) </args></group>`,
		func(a, b, _, _ int64) bool { return a == 1 && b == 1 }},
	{`<group><element reifiedBy="%0"><list> %... </list><value> 2 </value></element><args> x[] </args></group>`,
		func(a, b, c, d int64) bool { return (a != 0) == (max(b, c, d) == 2) }},
	{`<group><intension> in(x[%0],%1..%2) </intension><args> 3 0 1 </args></group>`, func(_, _, _, d int64) bool { return d < 2 }},
	{`<group><ordered><list> %0 %1 </list><operator> %2 </operator></ordered><args> x[0..1] lt </args><args> x[2..3] gt </args></group>`,
		func(a, b, c, d int64) bool { return a < b && c > d }},
	{`<group><regular><list> %0 </list><transitions>(p,0,q)(q,1,p)(q,2,q)</transitions><start> %1 </start><final> %... </final></regular>
	  <args> x[0] p q </args><args> x[1] q p q </args></group>`, func(a, b, _, _ int64) bool { return a == 0 && b > 0 }},
	{`<slide><list> x[] </list><intension> ne(%0,%1) </intension></slide>`, func(a, b, c, d int64) bool { return a != b && b != c && c != d }},
	{`<slide><list offset="2"> x[] </list><allDifferent> %0 %1 </allDifferent></slide>`, func(a, b, c, d int64) bool { return a != b && c != d }},
	{`<slide circular="true"><list collect="3" offset="2"> x[] </list><sum><list> %... </list><condition>(eq,3)</condition></sum></slide>`,
		func(a, b, c, d int64) bool { return a+b+c == 3 && c+d+a == 3 }},
	{`<slide><list collect="2"> x[0..2] </list><list> 1 x[3] </list><intension> eq(add(%0,%1),%2) </intension></slide>`,
		func(a, b, c, d int64) bool { return a+b == 1 && b+c == d }},
	{`<slide><list> x[0] </list><intension> lt(%0,%1) </intension></slide>`, func(_, _, _, _ int64) bool { return true }},
}

var metaForms = []meaning{
	{`<or><allDifferent> x[0..2] </allDifferent><allEqual> x[] </allEqual></or>`,
		func(a, b, c, d int64) bool { return differ(a, b, c) || occurrences(a, b, c, d) == 3 }},
	{`<not><ordered><list> x[] </list><operator> le </operator></ordered></not>`, func(a, b, c, d int64) bool { return a > b || b > c || c > d }},
	{`<and><allEqual> x[0..1] </allEqual><not><allEqual> x[1..3] </allEqual></not></and>`, func(a, b, c, d int64) bool { return a == b && (b != c || c != d) }},
	{`<xor><allEqual> x[0..1] </allEqual><clause> x[2] </clause><clause> x[3] </clause></xor>`, func(a, b, c, d int64) bool { return a == b != (c > 0) != (d > 0) }},
	{`<iff><allEqual> x[0..1] </allEqual><clause> x[2] </clause><clause> x[3] </clause></iff>`,
		func(a, b, c, d int64) bool { return a == b == (c > 0) && c > 0 == (d > 0) }},
	{`<ifThen><intension> div(x[0],x[1]) </intension><intension> x[2] </intension></ifThen>`, func(a, b, c, _ int64) bool { return b == 0 || a < b || c > 0 }},
	{`<ifThenElse><intension> x[0] </intension><intension> div(2,x[1]) </intension><intension> x[2] </intension></ifThenElse>`,
		func(a, b, c, _ int64) bool { return a > 0 && b > 0 || a == 0 && c > 0 }},
	{`<not><allEqual> div(2,x[0]) x[1] </allEqual></not>`, func(a, b, _, _ int64) bool { return a == 0 || 2/a != b }},
	{`<or><slide><list> x[] </list><allDifferent> %0 %1 </allDifferent></slide><instantiation><list> x[0..1] </list><values> 1 1 </values></instantiation></or>`,
		func(a, b, c, d int64) bool { return a != b && b != c && c != d || a == 1 && b == 1 }},
	{`<group><ifThen><clause> %0 </clause><allEqual> %... </allEqual></ifThen><args> x[0..2] </args><args> x[3] x[0] 2 </args></group>`,
		func(a, b, c, d int64) bool { return (a == 0 || b == c) && (d == 0 || a == 2) }},
	{`<allDifferent reifiedBy="x[0]"> x[1..3] </allDifferent>`, func(a, b, c, d int64) bool { return a > 0 == differ(b, c, d) }},
	{`<group><allEqual hreifiedFrom="%0"> %... </allEqual><args> x[0..2] </args></group>`, func(a, b, c, _ int64) bool { return a == 0 || b == c }},
	{`<not hreifiedTo="x[0]"><allEqual> x[1..2] </allEqual></not>`, func(a, b, c, _ int64) bool { return a > 0 || b == c }},
}

var setForms = []meaning{
	{`<cumulative><origins> x[0..1] </origins><lengths> 2 1 </lengths><heights> 1 1 </heights><condition>(in,{1,x[2],x[3]})</condition></cumulative>`,
		func(a, b, c, d int64) bool {
			return occurrences(0, c, d) > 0 && (b < a || b > a+1 || occurrences(2, c, d) > 0)
		}},
	{`<cumulative><origins> x[0..1] </origins><lengths> 2 1 </lengths><heights> 2 1 </heights><condition>(notin,{x[2]})</condition></cumulative>`,
		func(a, b, c, _ int64) bool { return c == 1 && a <= b && b <= a+1 }},
	{`<binPacking><list> x[0..1] </list><sizes> 1 1 </sizes><condition>(in,{x[2],x[3]})</condition></binPacking>`,
		func(a, b, c, d int64) bool { return occurrences(occurrences(a, a, b), c, d) > 0 }},
	{`<binPacking><list> x[0..1] </list><sizes> 1 1 </sizes><conditions startIndex="1">(le,1)(notin,{x[2],x[3]})</conditions></binPacking>`,
		func(a, b, c, d int64) bool {
			return a > 0 && b > 0 && a+b > 2 && occurrences(occurrences(2, a, b), c, d) == 0
		}},
	{`<sum><list> x[0..1] </list><condition>(in,{x[2],4,x[3]})</condition></sum>`, func(a, b, c, d int64) bool { return occurrences(a+b, c, d, 4) > 0 }},
	{`<count><list> x[0..1] </list><values> 1 </values><condition>(notin,{x[2],2})</condition></count>`,
		func(a, b, c, _ int64) bool { return occurrences(occurrences(1, a, b), c, 2) == 0 }},
	{`<maximum><list> x[0..1] </list><condition>(in,{div(2,x[2]),x[3]})</condition></maximum>`,
		func(a, b, c, d int64) bool { return c > 0 && occurrences(max(a, b), 2/c, d) > 0 }},
	{`<element><list> x[0..1] </list><index> x[2] </index><condition>(notin,{x[3]})</condition></element>`,
		func(a, b, c, d int64) bool { return c < 2 && at(c, a, b) != d }},
	{`<element><list> x[0..1] </list><condition>(notin,{x[2],x[3]})</condition></element>`,
		func(a, b, c, d int64) bool { return occurrences(a, c, d) == 0 || occurrences(b, c, d) == 0 }},
	{`<mdd><list> x[] </list><transitions>(r,≠1,s)(s,*,t)(t,≥1,u)(t,0,v)(u,﹤2,w)(v,∁{0,1},w)</transitions></mdd>`,
		func(a, _, c, d int64) bool { return a != 1 && c > 0 == (d < 2) }},
	{`<mdd><list> x[] </list><transitions>(r,{0, 2},s)(s,1..2,t)(t,=1,u)(t,2..1,u)(u,-1..0,w)</transitions></mdd>`,
		func(a, b, c, d int64) bool { return a != 1 && b > 0 && c == 1 && d == 0 }},
	{`<mdd><list> div(2,x[0]) x[1] x[2] </list><transitions>(r,≤1,s)(s,﹥1,t)(t,∁1..999999999999,u)</transitions></mdd>`,
		func(a, b, c, _ int64) bool { return a == 2 && b == 2 && c == 0 }},
	{`<regular><list> x[0..1] </list><transitions>((0, 1),0,no go)( (0, 1) ,1,q[1])(no  go,0,no)(no go,1,no go)(q[1],2,-é.1)</transitions>
	  <start> (0, 1) </start><final> no&#160;go&#160;-é.1 </final></regular>`, func(a, b, _, _ int64) bool { return a < 2 && b == a+1 }},
	{`<group><regular><list> %0 </list><transitions>(s.0,0,1b)(1b,1,q[1])(1b,2,7)</transitions><start> %1 </start><final> %... </final></regular>
	  <args> x[0] s.0 1b </args><args> x[1] 1b q[1] 7 </args></group>`, func(a, b, _, _ int64) bool { return a == 0 && b > 0 }},
	{`<group><regular><list> %0 </list><transitions>(p,0,r)(q,1,r)</transitions><start> %... </start><final> r </final></regular>
	  <args> x[0] p </args><args> x[1] q </args></group>`, func(a, b, _, _ int64) bool { return a == 0 && b == 1 }},
	{`<group><mdd><list> %0 </list><transitions> %... </transitions></mdd><args> x[0] (p,≠0,r) </args><args> x[1] (p,0,r)(p,2,r) </args></group>`,
		func(a, b, _, _ int64) bool { return a != 0 && b != 1 }},
}

var allForms = slices.Concat(expressionForms, tableForms, comparisonForms, countingForms, connectionForms, packingForms, templateForms,
	metaForms, setForms)
