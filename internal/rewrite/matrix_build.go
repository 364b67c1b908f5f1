package rewrite

// maxGroupTries bounds the groups that a vector is tried against, besides one
// that is known to fit. It keeps grouping linear in the entries.
const maxGroupTries = 256

// An entry is a defined place in a vector of actions.
type entry struct {
	index  int32
	action action
}

// A matrix is a small table that agrees with a large one wherever that is defined.
type matrix struct {
	lineOf, columnOf []int32 // by line and column of the large one
	lines            [][]action
}

// shrink merges the columns, and then the lines, that agree where both are
// defined. In a bimachine with a small domain few pairs of states can meet, and
// thousands of lines and columns come down to a few.
func shrink(lines [][]entry, width int) matrix {
	columns := make([][]entry, width)
	for i, line := range lines {
		for _, e := range line {
			columns[e.index] = append(columns[e.index], entry{int32(i), e.action})
		}
	}
	columnOf, merged := group(columns, len(lines))

	narrow := make([][]entry, len(lines))
	for j, column := range merged {
		for i, a := range column {
			if a != 0 {
				narrow[i] = append(narrow[i], entry{int32(j), a})
			}
		}
	}
	lineOf, small := group(narrow, len(merged))
	return matrix{lineOf, columnOf, small}
}

// group overlays vectors of one length, each on the first group that it fits.
func group(vectors [][]entry, length int) (groupOf []int32, groups [][]action) {
	groupOf = make([]int32, len(vectors))
	seen := map[string]int32{}
	var key column
	for i, vector := range vectors {
		key = key[:0]
		for _, e := range vector {
			key.add(uint32(e.index), uint32(e.action))
		}
		g, known := seen[string(key)]
		if !known {
			for g < int32(min(len(groups), maxGroupTries)) && !fits(vector, groups[g]) {
				g++
			}
			if g == maxGroupTries || int(g) == len(groups) {
				g, groups = int32(len(groups)), append(groups, make([]action, length))
			}
			for _, e := range vector {
				groups[g][e.index] = e.action
			}
			seen[string(key)] = g
		}
		groupOf[i] = g
	}
	return groupOf, groups
}

func fits(vector []entry, group []action) bool {
	for _, e := range vector {
		if a := group[e.index]; a != 0 && a != e.action {
			return false
		}
	}
	return true
}
