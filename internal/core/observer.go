package core

// FixedObserver follows FixedVars only when it needs them. Any number can follow one store, at no cost to Pop.
type FixedObserver struct {
	store *Store
	kept  int // the least length of FixedVars since its own last CatchUp, but for fewestFixed
}

type observers struct {
	fixedObservers []*FixedObserver
	sharedObserver *FixedObserver
	fewestFixed    int // the least length of FixedVars since any of them caught up
}

// NewFixedObserver returns an observer that has seen nothing yet. It lives as long as the store.
func (s *Store) NewFixedObserver() *FixedObserver {
	o := &FixedObserver{store: s}
	s.fixedObservers = append(s.fixedObservers, o)
	return o
}

// SharedObserver returns the same observer at each call, for the deprecated Network.FixedSince.
func (s *Store) SharedObserver() *FixedObserver {
	if s.sharedObserver == nil {
		s.sharedObserver = s.NewFixedObserver()
	}
	return s.sharedObserver
}

// CatchUp returns how many entries of FixedVars are as they were at this observer's previous call.
func (o *FixedObserver) CatchUp() int {
	s := o.store
	for _, each := range s.fixedObservers {
		each.kept = min(each.kept, s.fewestFixed)
	}
	kept := o.kept
	o.kept, s.fewestFixed = len(s.fixed), len(s.fixed)
	return kept
}
