package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/gosac/gosac/io/report"
	"github.com/gosac/gosac/solver"
	"github.com/gosac/gosac/solver/model"
)

const (
	exitOK = iota
	exitFailure
	exitUsage
	exitUnsupported
)

// usageError is a fault in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// reportedError is an error that standard output already tells of, or cannot.
type reportedError struct{ error }

func (e reportedError) Unwrap() error { return e.error }

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}

func exitCode(err error) int {
	switch {
	case err == nil || closedPipe(err):
		return exitOK
	case is[usageError](err) || is[*solver.OptionError](err):
		return exitUsage
	case is[*model.UnsupportedError](err) || is[*model.LimitError](err):
		return exitUnsupported
	}
	if coded, ok := errors.AsType[cli.ExitCoder](err); ok {
		if coded.ExitCode() == exitUnsupported { // the library's own code for an unknown help topic
			return exitUsage
		}
		return max(coded.ExitCode(), exitFailure)
	}
	return exitFailure
}

// closedPipe reports whether the reader of our output has gone, which is its right.
func closedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" {
		return errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)
	}
	return errors.Is(err, syscall.EPIPE)
}

// conclude tells the user of an error, in one line, and returns the exit code.
func conclude(err error, asJSON bool) int {
	code := exitCode(err)
	if code == exitOK || err.Error() == "" {
		return code
	}
	if asJSON && !is[reportedError](err) {
		err = refuse(report.NewJSON(os.Stdout, report.Solving), err)
	}
	hint := ""
	if code == exitUsage {
		hint = " (see gosac --help)"
	}
	fmt.Fprintf(stderr, "gosac: %s%s\n", oneLine(err), hint)
	return code
}

// refuse ends a report with an error in place of an answer, and returns that error even if writing fails too.
func refuse(w reporter, err error) error {
	if exitCode(err) == exitUnsupported {
		_ = w.Unsupported(oneLine(err))
	} else {
		_ = w.Fail(oneLine(err))
	}
	return reportedError{err}
}

// oneLine drops the control characters that a file or its name may have put in a message.
func oneLine(err error) string {
	return strings.Join(strings.FieldsFunc(err.Error(), unicode.IsControl), " ")
}

// guard turns a panic into an error.
func guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in %s: %v", panicSite(), cause)
		}
	}()
	return work()
}

// panicSite names the function that panicked, which is the part of a stack trace that a bug report needs.
func panicSite() string {
	var callers [16]uintptr
	const ownFrames = 3 // runtime.Callers, panicSite and the deferred function
	frames := runtime.CallersFrames(callers[:runtime.Callers(ownFrames, callers[:])])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s, line %d", frame.Function, frame.Line)
		}
	}
}
