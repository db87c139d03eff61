package propagation

import "github.com/gosac/gosac/propagation/internal/channel"

// Channel enforces AC on the constraint that each variable of list is a position in other, whose variable is
// its own position. Positions are numbered from start and otherStart. Other is at least as long, or the same
// list; no variable is wide. With bipartite, one list is matched as if it were two, which is weaker and faster.
func (b *Builder) Channel(list []Var, start int64, other []Var, otherStart int64, bipartite bool) {
	channel.Post(b.store, channel.List{Vars: list, Start: start}, channel.List{Vars: other, Start: otherStart}, bipartite)
}

// ChannelValue enforces AC on the constraint that list[index - start] is the only 1 in list. No variable is wide.
func (b *Builder) ChannelValue(list []Var, start int64, index Var) {
	channel.PostValue(b.store, channel.List{Vars: list, Start: start}, index)
}
