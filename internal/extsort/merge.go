package extsort

// Runs are merged by a tree of losers with offset-value codes (Conner,
// "Offset-Value Coding"; Do and Graefe, "Robust and Efficient Sorting with
// Offset-Value Coding"). Most matches compare two integers and no keys.

// A contender stands for a run's current record. From the high bits down, it
// holds where the key first differs from the key that last beat it (negated, so
// that a longer shared prefix sorts first), the byte there, and the run's number.
// A key equal to the one that beat it has only the run's number.
type contender uint64

const (
	runBits = 20
	maxRuns = 1<<runBits - 1

	exhausted = ^contender(0)
	maxOffset = 1 << 31
)

func newContender(key []byte, shared, runNumber int) contender {
	if shared == len(key) {
		return contender(runNumber)
	}
	return ((maxOffset-contender(shared))<<8|contender(key[shared]))<<runBits | contender(runNumber)
}

func (c contender) run() int       { return int(c & maxRuns) }
func (c contender) isRepeat() bool { return c>>runBits == 0 }
func (c contender) offset() int    { return int(maxOffset - c>>(runBits+8)) }

// A cursor reads one run, and lets go of each block as it passes.
type cursor struct {
	decoder
	blocks run
	buffer []byte
}

type tournament struct {
	cursors []cursor
	losers  []contender // node i has the children 2i and 2i+1; cursor j is leaf len(cursors)+j
	file    *spillFile
	err     error
}

// merge passes the blocks of the merged run to emit, which may return a buffer
// for the next one.
func merge(runs []run, file *spillFile, emit func(data []byte) (reuse []byte, err error)) error {
	t := tournament{cursors: make([]cursor, len(runs)), losers: make([]contender, len(runs)), file: file}
	for i := range runs {
		t.cursors[i].blocks = runs[i]
	}
	var data []byte
	for winner := t.playAll(1); winner != exhausted && t.err == nil; {
		c := &t.cursors[winner.run()]
		shared := len(c.key)
		if !winner.isRepeat() {
			shared = winner.offset()
		}
		if data = appendRecord(data, c.key, shared, c.payload); isFull(data) {
			data, t.err = emit(data)
			data = data[:0]
		}
		winner = t.replay(winner.run())
	}
	if len(data) > 0 && t.err == nil {
		_, t.err = emit(data)
	}
	return t.err
}

// advance moves a run on to its next record.
func (t *tournament) advance(runNumber int) contender {
	c := &t.cursors[runNumber]
	if len(c.rest) == 0 && !t.loadBlock(c) {
		return exhausted
	}
	c.next()
	return newContender(c.key, c.shared, runNumber)
}

func (t *tournament) loadBlock(c *cursor) bool {
	if len(c.blocks) == 0 || t.err != nil {
		return false
	}
	if c.rest = c.blocks[0].data; c.rest == nil {
		c.buffer, t.err = t.file.load(c.blocks[0], c.buffer)
		c.rest = c.buffer
	}
	c.blocks[0].data, c.blocks = nil, c.blocks[1:]
	return t.err == nil
}

// playAll plays the first matches below a node, and returns their winner.
func (t *tournament) playAll(node int) contender {
	if node >= len(t.cursors) {
		return t.advance(node - len(t.cursors))
	}
	winner, loser := t.play(t.playAll(2*node), t.playAll(2*node+1))
	t.losers[node] = loser
	return winner
}

// replay finds the next winner after the last one's run has moved on.
func (t *tournament) replay(runNumber int) contender {
	winner, losers := t.advance(runNumber), t.losers
	for node := (len(losers) + runNumber) / 2; node > 0; node /= 2 {
		if rival := losers[node]; (winner^rival)>>runBits == 0 {
			winner, losers[node] = t.play(winner, rival)
		} else {
			winner, losers[node] = min(winner, rival), max(winner, rival)
		}
	}
	return winner
}

// play compares two contenders whose codes refer to the same key. The loser's
// code then refers to the winner's key.
func (t *tournament) play(a, b contender) (winner, loser contender) {
	winner, loser = min(a, b), max(a, b)
	if (a^b)>>runBits != 0 || a.isRepeat() || a == exhausted {
		return winner, loser
	}
	winning, losing := t.cursors[winner.run()].key, t.cursors[loser.run()].key
	shared := a.offset() + 1
	shared += sharedLength(winning[shared:], losing[shared:])
	if shared < len(winning) && (shared == len(losing) || losing[shared] < winning[shared]) {
		winner, loser, losing = loser, winner, winning
	}
	return winner, newContender(losing, shared, loser.run())
}
