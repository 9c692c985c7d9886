//go:build purego || !amd64

package gf

func (f *Field[E]) packSIMD(t *Table[E]) {}

func (f *Field[E]) applySIMD(y, x []E, t *Table[E], first int) int { return len(x) }

func (f *Field[E]) synthesiseSIMD(r *Recurrence[E], sequence []E, limit int) (recurrenceState, bool) {
	return recurrenceState{}, false
}

func (f *Field[E]) eliminateSIMD(row *Row[E], pivots []Row[E]) (operations, symbols int, done bool) {
	return 0, 0, false
}

func (f *Field[E]) addOuterSIMD(rows []E, stride int, c, x []E) int { return 0 }

func (f *Field[E]) dotsSIMD(tasks []DotTask[E], x, y []E) bool { return false }

func (f *Field[E]) differences(x, y []E) uint64 { return differencesGeneric(x, y) }
