package main

import (
	"fmt"
	"time"
)

// Results are printed as the rows of Markdown tables.

func printHeading(suite string) {
	fmt.Printf("\n## %s\n\n| Measure | lexctl | Peer | Ratio | Target |\n|---|---|---|---|---|\n", suite)
}

func printRow(what, ours, peer, ratio, target string, met bool) {
	if !met {
		target += " **missed**"
	}
	fmt.Printf("| %s | %s | %s | %s | %s |\n", what, ours, peer, ratio, target)
}

// reportSpeed prints the time per operation of both sides, and how many times
// faster ours is. A target of 0 means that there is none.
func reportSpeed(what string, operations int, ours time.Duration, peer string, theirs time.Duration, target float64) {
	ratio, goal := float64(theirs)/float64(ours), ""
	if target > 0 {
		goal = fmt.Sprintf("≥ %.3g×", target)
	}
	printRow(what, perOperation(ours, operations), peer+" "+perOperation(theirs, operations), times(ratio), goal, ratio >= target)
}

// reportTime prints a time that has a limit, or none if that is 0, and no peer.
func reportTime(what string, operations int, took, limit time.Duration) {
	goal := ""
	if limit > 0 {
		goal = "≤ " + perOperation(limit, 1)
	}
	printRow(what, perOperation(took, operations), "", "", goal, limit == 0 || took <= limit*time.Duration(operations))
}

// reportBytes prints a size that has a limit, or none if that is 0, and no peer.
func reportBytes(what string, size, limit int64) {
	goal := ""
	if limit > 0 {
		goal = "≤ " + byteCount(limit)
	}
	printRow(what, byteCount(size), "", "", goal, limit == 0 || size <= limit)
}

func times(ratio float64) string {
	if ratio >= 100 {
		return fmt.Sprintf("%.0f×", ratio)
	}
	return fmt.Sprintf("%.3g×", ratio)
}

func perOperation(d time.Duration, operations int) string {
	return scaled(float64(d)/float64(operations), "ns", "µs", "ms", "s")
}

func byteCount(n int64) string { return scaled(float64(n), "B", "kB", "MB", "GB") }

func scaled(value float64, units ...string) string {
	for value >= 999.5 && len(units) > 1 {
		value, units = value/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", value, units[0])
}
