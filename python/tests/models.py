PERMUTATIONS = """
x = VarArray(size=3, dom=range(3))
satisfy(AllDifferent(x))
"""

# The first solution comes at once, and mac never proves the best: it would have to count pigeons.
ENDLESS = """
x = VarArray(size=40, dom=range(40))
satisfy(x[i] != x[j] for i, j in combinations(40, 2))
minimize(Maximum(x))
"""

RULER = """
x = VarArray(size=7, dom=range(49))
satisfy(x[0] == 0, Increasing(x, strict=True), AllDifferent(x[j] - x[i] for i, j in combinations(7, 2)))
minimize(x[-1])
"""
