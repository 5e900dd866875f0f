package shrink

// Go lays a function out as numbered stretches of code, behind a table that can enter any of them:
//
//	block                  ;; "exit": a call that returns 1 branches here, to suspend the goroutine
//	  loop                 ;; every jump sets resumeLocal and branches here
//	    block block block  ;; one for each stretch
//	      local.get resumeLocal
//	      br_table
//	    end  ;; stretch 0 follows
//	    end  ;; stretch 1
//	    end  ;; stretch 2
//	  end
//	end
//	i32.const 1
//
// A level counts the blocks that are open outside a block, so the outermost is at level 0.
type layout struct {
	// exit and loop are levels, or absent.
	exit, loop int
	// levels has, for each value of resumeLocal, the level of the block whose end it leads to.
	levels []int
	// body is where the code after the table starts, and depth how many blocks are open there.
	body, depth int
}

const absent = -1

// levelFor is where the table leads for a value of resumeLocal. Its last entry is for any greater value too.
func (l layout) levelFor(place int64) int { return l.levels[min(int(place), len(l.levels)-1)] }

func (f *function) layout() (l layout, found bool) {
	const prologue = 2 // the copying of the stack pointer
	l = layout{exit: absent, loop: absent}
	for f.code[prologue+l.depth].op == block || f.code[prologue+l.depth].op == loop {
		if f.code[prologue+l.depth].op == loop {
			l.loop = l.depth
		}
		l.depth++
	}
	dispatch := f.code[prologue+l.depth:]
	if !startsWith(dispatch, localGet, brTable) || dispatch[0].arg != resumeLocal {
		return l, false
	}
	l.body = prologue + l.depth + 2
	for _, depth := range (&reader{rest: dispatch[1].fixed}).branchTable() {
		l.levels = append(l.levels, l.depth-1-depth)
	}
	if endsWith(f.code, unreachable, end, i32Const, end) && f.code[len(f.code)-2].arg == 1 {
		l.exit = 0
	}
	return l, true
}

// jumpDirectly makes each forward jump one branch, which is also quicker than going round by the table,
// and has each call return by itself, since the distance to the exit differs at every one.
func (f *function) jumpDirectly() {
	l, found := f.layout()
	if !found {
		return
	}
	code := append(make([]instruction, 0, 2*len(f.code)), f.code[:l.body]...)
	// Of the table's blocks, those at levels under ahead are still open.
	depth, ahead := l.depth, l.depth
	levelOf := func(branch instruction) int { return depth - 1 - int(branch.arg) }
	for rest := f.code[l.body:]; len(rest) > 0; rest = rest[1:] {
		in := rest[0]
		switch {
		case in.op.opensBlock():
			depth++
		case in.op == end:
			depth--
			ahead = min(ahead, depth)
		case in.op == brIf && l.exit != absent && levelOf(in) == l.exit:
			code = append(code, returnOneIfTrue...)
			continue
		case l.loop != absent && isJump(rest) && levelOf(rest[2]) == l.loop:
			if target := l.levelFor(in.arg); target < ahead {
				in, rest = instruction{op: br, arg: int64(depth - 1 - target)}, rest[2:]
			}
		}
		code = append(code, in)
	}
	f.code = code
}

func isJump(code []instruction) bool {
	return startsWith(code, i32Const, localSet, br) && code[1].arg == resumeLocal
}

const noResult = 0x40

var returnOneIfTrue = []instruction{{op: ifThen, fixed: []byte{noResult}}, {op: i32Const, arg: 1}, {op: ret}, {op: end}}
