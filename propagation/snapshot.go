package propagation

// SnapshotLen returns the number of words in a snapshot, which is a stored subproblem.
func (n *Network) SnapshotLen() int { return n.store().SnapshotLen() }

// Offset returns where the bitset of x starts in a snapshot.
func (n *Network) Offset(x Var) int { return n.store().Offset(x) }

// Save writes the current domains to a snapshot.
func (n *Network) Save(snapshot []uint64) { n.store().Save(snapshot) }

// Resume intersects the domains with a snapshot saved at a fixpoint, and returns false if one would become
// empty. It comes right after Push. The Propagate that follows starts from what the snapshot has lost.
func (n *Network) Resume(snapshot []uint64) bool { return n.store().Resume(snapshot) }
