package build

import (
	"encoding/binary"
	"slices"

	"github.com/gosac/gosac/propagation"
	"github.com/gosac/gosac/solver/model"
)

const (
	// MaxBitsetValues is the size past which a domain keeps only its bounds, unless it is listed about value by value.
	MaxBitsetValues = 1 << 14
	// A domain counts as listed when its intervals hold at most this many values on average.
	listedIntervalValues = 4
)

// NeedsWide reports whether a domain is too large for a bitset.
func NeedsWide(d *model.Domain) bool {
	return d.Size() > max(MaxBitsetValues, listedIntervalValues*int64(len(d.Intervals())))
}

// Words returns the length of a bitset over a layout.
func Words(l propagation.Layout) int { return (l.Width() + 63) >> 6 }

// layouts gives equal domains one layout, so that their variables can share matrices and tables.
type layouts struct {
	ranges map[model.Interval]propagation.Layout
	others map[string]propagation.Layout
}

func newLayouts() layouts {
	return layouts{map[model.Interval]propagation.Layout{}, map[string]propagation.Layout{}}
}

func (l layouts) ofRange(lo, hi int64) propagation.Layout {
	layout, known := l.ranges[model.Interval{Min: lo, Max: hi}]
	if !known {
		layout = propagation.RangeLayout(lo, hi)
		l.ranges[model.Interval{Min: lo, Max: hi}] = layout
	}
	return layout
}

func (l layouts) of(d *model.Domain) propagation.Layout {
	if len(d.Intervals()) == 1 {
		return l.ofRange(d.Min(), d.Max())
	}
	var key []byte
	for _, in := range d.Intervals() {
		key = binary.AppendVarint(binary.AppendVarint(key, in.Min), in.Max-in.Min)
	}
	layout, known := l.others[string(key)]
	if !known {
		layout = propagation.ValuesLayout(slices.AppendSeq(make([]int64, 0, d.Size()), d.All()))
		l.others[string(key)] = layout
	}
	return layout
}
