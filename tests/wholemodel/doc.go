// Package wholemodel tests the writer, the reader and the solver together, on random small models, against brute force.
// Clause learning is also tested on larger ones, against the search that does not learn.
//
// GOSAC_SEEDS sets how many models each test draws, and GOSAC_FIRST_SEED the seed of the first.
// A failure is shrunk, and printed as XCSP3 with its seed.
package wholemodel
