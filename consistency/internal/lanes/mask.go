package lanes

import "math/bits"

// Count is the number of lanes: the singleton checks that run at once.
const Count = 512

// Mask is a set of lanes. It fills one cache line, and one AVX-512 register.
type Mask [Count / 64]uint64

const maskBytes = Count / 8

// Has reports whether a lane is in the set.
func (m *Mask) Has(lane int) bool { return m[lane>>6]>>uint(lane&63)&1 != 0 }

// Add adds the lanes of another set.
func (m *Mask) Add(other *Mask) {
	for i := range m {
		m[i] |= other[i]
	}
}

func (m *Mask) set(lane int) { m[lane>>6] |= 1 << uint(lane&63) }

func (m *Mask) remove(other *Mask) {
	for i := range m {
		m[i] &^= other[i]
	}
}

func (m *Mask) count() (count int) {
	for _, w := range m {
		count += bits.OnesCount64(w)
	}
	return count
}

// firstIn returns the first lane that is in both sets, or -1.
func (m *Mask) firstIn(other *Mask) int {
	for i := range m {
		if both := m[i] & other[i]; both != 0 {
			return i<<6 + bits.TrailingZeros64(both)
		}
	}
	return -1
}

// keep leaves the lanes that are in another set too, and reports whether there are any.
func (m *Mask) keep(other *Mask) bool {
	var left uint64
	for i := range m {
		m[i] &= other[i]
		left |= m[i]
	}
	return left != 0
}
