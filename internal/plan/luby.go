package plan

import "math/bits"

// Luby returns the term i, from 1, of 1 1 2 1 1 2 4 1 1 2 ...
func Luby(i int64) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(uint64(i))-1) - 1
	}
	return (i + 1) / 2
}
