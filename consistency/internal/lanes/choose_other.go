//go:build !amd64 || purego

package lanes

func availableKernels() []kernels { return []kernels{portableKernels()} }
