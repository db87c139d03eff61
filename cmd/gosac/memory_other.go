//go:build !linux

package main

import "errors"

func fromResourceLimits() (uint64, error) { return 0, errors.ErrUnsupported }
