//go:build !purego

package simd

func cpuid(leaf, subleaf uint32) (eax, ebx, ecx, edx uint32)
func xgetbv() uint32

// detectLevels asks both the processor and the operating system: the latter
// must save the vector registers, which it announces in XCR0.
func detectLevels() []Level {
	const (
		xsaveAVX  = 1<<1 | 1<<27 | 1<<28          // leaf 1, ECX: PCLMULQDQ, OSXSAVE, AVX
		hasAVX2   = 1<<3 | 1<<5 | 1<<8            // leaf 7, EBX: BMI1, AVX2, BMI2
		hasAVX512 = 1<<16 | 1<<17 | 1<<30 | 1<<31 // leaf 7, EBX: F, DQ, BW, VL
		hasGFNI   = 1<<1 | 1<<8                   // leaf 7, ECX: VBMI, GFNI
		savesYMM  = 0x06
		savesZMM  = 0xe6
	)
	levels := []Level{Generic}
	maxLeaf, _, _, _ := cpuid(0, 0)
	_, _, features, _ := cpuid(1, 0)
	if maxLeaf < 7 || features&xsaveAVX != xsaveAVX {
		return levels
	}
	saved := xgetbv()
	_, ebx, ecx, _ := cpuid(7, 0)
	if saved&savesYMM != savesYMM || ebx&hasAVX2 != hasAVX2 {
		return levels
	}
	levels = append(levels, AVX2)
	if saved&savesZMM == savesZMM && ebx&hasAVX512 == hasAVX512 && ecx&hasGFNI == hasGFNI {
		levels = append(levels, GFNI)
	}
	return levels
}
