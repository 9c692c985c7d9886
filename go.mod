module agdec

go 1.22
