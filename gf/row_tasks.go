package gf

// RowTask is one of the operations of MulAdds. The assembly depends on this layout.
type RowTask[E Symbol] struct {
	Y, X, Length int
	At           int
	C            E
}

func (f *Field[E]) mulAddsGeneric(tasks []RowTask[E], y, x []E) {
	for i := range tasks {
		t := &tasks[i]
		if t.C = f.Mul(t.C, y[t.At]); t.C != 0 {
			f.MulAdd(y[t.Y:t.Y+t.Length:len(y)], x[t.X:], t.C)
		}
	}
}
