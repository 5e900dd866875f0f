// Workout does what a wrong rewrite of jumps, calls or addresses would upset, and prints what came of it.
package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"time"
)

type record struct {
	Name   string
	Values [5]int64
	Next   *record
}

// grow needs the stack moved several times, and is suspended at the bottom.
func grow(depth int, r record) int64 {
	if depth == 0 {
		runtime.GC()
		time.Sleep(time.Millisecond)
		return r.Values[0]
	}
	r.Values[depth%5] -= int64(depth)
	return grow(depth-1, r) + r.Values[depth%5]
}

// callersLine is read from a return address, which must therefore be exact, even just after a suspension.
func callersLine() int {
	runtime.Gosched()
	_, _, line, _ := runtime.Caller(1)
	return line
}

func lines(random *rand.Rand) (sum int) {
	for range 20 {
		sum += callersLine()
		sum += 2 * callersLine()
		if random.IntN(2) == 0 {
			sum += 3 * callersLine()
		}
		sum += 5 * callersLine()
	}
	return sum
}

func branch(random *rand.Rand) (sum int) {
outer:
	for range 2000 {
		for i := range random.IntN(6) {
			switch n := random.IntN(10); n {
			case 0, 7:
				continue outer
			case 1:
				runtime.Gosched()
			case 2, 3, 4:
				sum -= n << i
			default:
				sum += n
			}
		}
	}
	return sum
}

func survive(fail func()) (report string) {
	defer func() {
		_, _, line, _ := runtime.Caller(0)
		report = fmt.Sprint(recover() != nil, line)
	}()
	fail()
	return "no panic"
}

func relay(count int) (last *record) {
	records := make(chan *record)
	go func() {
		for i := range count {
			records <- &record{Name: strconv.Itoa(i)}
		}
		close(records)
	}()
	for r := range records {
		r.Next, last = last, r
	}
	return last
}

func main() {
	random := rand.New(rand.NewPCG(1, 2))
	var none *record
	fmt.Println(grow(3000, record{}), branch(random), lines(random))
	fmt.Println(survive(func() { none.Name = "" }), survive(func() { _ = make([]int, 1)[random.IntN(1)+1] }))
	text, err := json.Marshal(relay(20))
	fmt.Println(string(text), err)
	numbers := random.Perm(50)
	slices.SortFunc(numbers, func(a, b int) int { return a%7*100 + a - b%7*100 - b })
	fmt.Println(numbers, new(big.Int).MulRange(1, 40), random.Float64())
}
