package propagation

// NumPointers returns the number of AC2001's last-support pointers: 0 under any other AC. Pop restores them.
func (n *Network) NumPointers() int { return n.store().NumPointers() }

// CopyPointers copies them, for a subproblem within the current domains.
func (n *Network) CopyPointers(dst []int32) { n.store().CopyPointers(dst) }

// UsePointers has propagation read and write such a copy, which Pop leaves alone. Nil goes back to the network's own.
func (n *Network) UsePointers(own []int32) { n.store().UsePointers(own) }

// FreezePointers makes the network's own pointers read-only, or writable again.
func (n *Network) FreezePointers(frozen bool) { n.store().FreezePointers(frozen) }
