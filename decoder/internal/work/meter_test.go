package work

import (
	"errors"
	"testing"
)

func outcome(computation func()) (err error) {
	defer Catch(&err)
	computation()
	return nil
}

func TestMeterStopsJustPastItsLimits(t *testing.T) {
	for _, limit := range []int64{1, 1000, checkEvery, 3*checkEvery + 5} {
		m := NewMeter(Limits{Work: limit, Memory: limit})
		var spent, reserved int64
		workErr := outcome(func() {
			for ; ; spent++ {
				m.Spend(1)
			}
		})
		memoryErr := outcome(func() {
			for ; ; reserved++ {
				m.Reserve(1, "a byte")
			}
		})
		if !errors.Is(workErr, ErrLimit) || !errors.Is(memoryErr, ErrLimit) || spent != limit || reserved != limit {
			t.Errorf("under a limit of %d, %d units and %d bytes passed: %v, %v", limit, spent, reserved, workErr, memoryErr)
		}
	}
}

func TestLazyKeepsNothingOfACanceledBuild(t *testing.T) {
	var table Lazy[int]
	builds := 0
	get := func(canceled bool) int {
		return *table.Get(NewMeter(Limits{Cancel: func() bool { return canceled }}), &Limits{}, func(m *Meter) *int {
			builds++
			m.Spend(2 * checkEvery)
			return &builds
		})
	}
	if err := outcome(func() { get(true) }); !errors.Is(err, ErrCanceled) || get(false) != 2 || get(true) != 2 {
		t.Errorf("%d builds, %v", builds, err)
	}
}
