package compile

// magnitudes is a sum of absolute values that stops growing once it is past maxMagnitude.
type magnitudes uint64

func (m *magnitudes) add(values ...int64) {
	for _, value := range values {
		if !m.overflows() {
			*m += magnitudes(max(value, -value)) // the least integer converts to its magnitude too
		}
	}
}

func (m *magnitudes) overflows() bool { return *m > maxMagnitude }

// magnitude returns the largest absolute value of x.
func (c *compiler) magnitude(x Var) int64 { return max(c.net.Max(x), -c.net.Min(x)) }
