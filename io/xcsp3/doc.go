// Package xcsp3 reads and writes XCSP3-core.
//
// Programs read files through package instance, which also undoes compression and encodings.
// A form that has no constraint type in package model is lowered to those that have one;
// the label of each resulting constraint keeps the name, the id and the line of its element.
package xcsp3
