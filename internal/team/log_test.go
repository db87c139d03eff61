package team

import (
	"slices"
	"sync"
	"testing"
	"testing/synctest"
)

func TestSinceReadsFromAPosition(t *testing.T) {
	log := NewLog[int](2)
	all := []int{4, 5, 6}
	for _, fact := range all {
		log.Append(fact)
	}
	for position := range len(all) + 1 {
		if got := log.Since(position); !slices.Equal(got, all[position:]) {
			t.Errorf("from %d: %v", position, got)
		}
	}
}

// The members count in turn, so at any time all of them but one have nothing to do.
func TestARoundEndsWhenAllHaveReadEverything(t *testing.T) {
	const members, rounds, factsPerRound = 4, 20, 10
	synctest.Test(t, func(t *testing.T) {
		log := NewLog[int](members)
		var group sync.WaitGroup
		for member := range members {
			group.Go(func() {
				read := 0
				for end := factsPerRound; end <= rounds*factsPerRound; end += factsPerRound {
					for more := true; more; {
						if read < end && read%members == member {
							log.Append(read)
						}
						facts, _ := log.Await(read)
						if more = len(facts) > 0; more {
							read = facts[0] + 1
						}
					}
					if read != end {
						t.Errorf("member %d left a round after %d facts of %d", member, read, end)
					}
				}
			})
		}
		group.Wait()
	})
}

func TestCloseReleasesThoseWhoWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		log := NewLog[int](2)
		go func() {
			synctest.Wait()
			log.Close()
		}()
		for range 2 {
			if facts, ok := log.Await(0); ok || len(facts) > 0 || !log.Closed() {
				t.Errorf("facts %v, ok %t", facts, ok)
			}
		}
	})
}
