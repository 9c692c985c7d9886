package work

import (
	"errors"
	"fmt"
)

// The kinds of failure. Package decoder exports them.
var (
	ErrInvalid     = errors.New("invalid input")
	ErrUndecodable = errors.New("no codeword in reach")
	ErrLimit       = errors.New("limit reached")
	ErrCanceled    = errors.New("canceled by the caller")
)

// failure is a message for the user that matches one of the kinds in errors.Is.
type failure struct {
	kind    error
	message string
}

func (f *failure) Error() string { return f.message }
func (f *failure) Unwrap() error { return f.kind }

// Errorf returns an error of the given kind, which is not part of its text.
func Errorf(kind error, format string, args ...any) error {
	return &failure{kind, fmt.Sprintf(format, args...)}
}

// Invalidf returns an error of the kind ErrInvalid.
func Invalidf(format string, args ...any) error { return Errorf(ErrInvalid, format, args...) }

// Limitf returns an error of the kind ErrLimit.
func Limitf(format string, args ...any) error { return Errorf(ErrLimit, format, args...) }

// abort is the panic that unwinds a computation to its Catch.
type abort struct{ error }

// Abort ends the running computation with err.
func Abort(err error) { panic(abort{err}) }

// Catch, when deferred, turns an Abort into an error. Other panics go on.
func Catch(err *error) {
	if r := recover(); r != nil {
		a, ok := r.(abort)
		if !ok {
			panic(r)
		}
		*err = a.error
	}
}

// Must aborts on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		Abort(err)
	}
	return value
}

// Refuse aborts with an error of the kind ErrInvalid.
func Refuse(format string, args ...any) { Abort(Invalidf(format, args...)) }
