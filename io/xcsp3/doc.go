// Package xcsp3 writes XCSP3-core. Package instance reads it, and also undoes compression and encodings.
package xcsp3
