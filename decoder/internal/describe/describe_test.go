package describe

import "testing"

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"RS Q=2**4 k=9":  "rs q=16 n=15 k=9 fcr=1 prim=1",
		"dvb puncture=2": "rs q=256 n=202 k=188 fcr=0 prim=1 puncture=2",
		"ccsds e=8 k=100 packed=yes order=ascending basis=conventional": "rs q=256 n=116 k=100 modulus=0x187 fcr=120 prim=11 order=ascending packed=true",
		"rs q=16 k=9 subfield=4 fill=between dual=true":                 "rs q=16 n=15 k=9 fcr=1 prim=1 fill=between dual=true subfield=4",
		"bch q=2 n=23 k=12": "bch q=2 m=11 n=23 k=12 fcr=1 prim=89",
		"goppa m=2 q=4 subfield=2 polynomial='x + 1' points=0,2": `goppa q=2 m=4 polynomial="x + 1" points=0,2`,
	} {
		for _, text := range []string{text, want} {
			if d, err := Parse(text); err != nil || d.String() != want {
				t.Errorf("%s is read as %v, %v", text, d, err)
			}
		}
	}
}
