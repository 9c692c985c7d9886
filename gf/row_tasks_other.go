//go:build purego || !amd64

package gf

// MulAdds does many short row operations in one call. For each task in turn it multiplies
// C by y[At], which an earlier task may have written, and then adds C·x[X:] to y[Y:] over
// the Length, a positive multiple of 16. The two ranges of a task must not overlap.
func (f *Field[E]) MulAdds(tasks []RowTask[E], y, x []E) { f.mulAddsGeneric(tasks, y, x) }
