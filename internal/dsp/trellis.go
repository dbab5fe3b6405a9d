package dsp

// A Step is what was observed of one four-level symbol. Its phases wrap as int16
// does, at a whole cycle.
type Step struct {
	Turn   int16   // the change of phase
	Carry  int16   // the share of the last step's error that is expected back, over 1<<15
	Weight float32 // the cost of an error of a cycle; positive
}

// Turns holds the turn that each level makes, [before][level], after each level before it.
type Turns [4][4]int16

// A Stage is the working space of Decide4 for one step.
type Stage struct {
	branch [4][4]float32 // the cost of each level after each level before it
	ahead  [4]float32    // the cost of the best path up to each level
}

// Decide4 runs the max-log forward-backward algorithm over four-level symbols,
// whose levels count from the lowest. A path costs the weighted squares of its
// errors, each with the carried share of the one before added to it.
//
// For each step, odds gets what the upper two levels cost more than the lower two,
// and what the inner two cost more than the outer two.
func Decide4(odds [][2]float32, stages []Stage, steps []Step, turns *Turns) {
	stages, steps = first(stages, len(odds)), first(steps, len(odds))
	if useSIMD && len(odds) > 0 {
		decide4SIMD(odds, stages, steps, turns)
	} else {
		decide4Generic(odds, stages, steps, turns)
	}
}

func decide4Generic(odds [][2]float32, stages []Stage, steps []Step, turns *Turns) {
	var cost [4]float32
	var past [4]int16 // the error of each path's last step
	for k, s := range steps {
		st, weight := &stages[k], s.Weight/(1<<32)
		var expect [4]int16
		for before, e := range past {
			expect[before] = s.Turn + int16((int32(e)*int32(s.Carry)+1<<14)>>15)
		}
		for level := range 4 {
			var best float32
			for before := range 4 {
				e := expect[before] - turns[before][level]
				branch := float32(float32(e) * weight * float32(e))
				st.branch[before][level] = branch
				if total := cost[before] + branch; before == 0 || total < best {
					best, past[level] = total, e
				}
			}
			st.ahead[level] = best
		}
		cost = st.ahead
	}

	var behind [4]float32 // the cost of the best path on from each level
	for k := len(odds) - 1; k >= 0; k-- {
		st, b := &stages[k], behind
		low, under, over, high := st.ahead[0]+b[0], st.ahead[1]+b[1], st.ahead[2]+b[2], st.ahead[3]+b[3]
		odds[k] = [2]float32{min(over, high) - min(low, under), min(under, over) - min(low, high)}
		for before, m := range &st.branch {
			behind[before] = min(m[0]+b[0], m[1]+b[1], m[2]+b[2], m[3]+b[3])
		}
	}
}
