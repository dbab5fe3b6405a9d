// Package imports has no code. Its tests hold the module to its architecture:
// what stands at the top level, and which package may import which.
package imports
