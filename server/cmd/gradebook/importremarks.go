package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"gradebook/internal/preview"
)

// printRemarks says on stderr what a person should know about how a file was read. Questions come last,
// where they stay in sight.
func printRemarks(cmd *cobra.Command, path string, p *preview.Preview) {
	if p.Remembered {
		cmd.PrintErrf("%s: choices from an earlier import are used again (%s); --afresh does without them\n",
			path, cmp.Or(strings.Join(remembered(p), ", "), "the sheet"))
	}
	for _, notice := range p.Notices {
		cmd.PrintErrf("%s: %s\n", path, notice)
	}
	for _, skip := range p.Skipped {
		if skip.Lost {
			cmd.PrintErrf("%s: skipped %s: %s\n", path, skip.Where, skip.Why)
		}
	}
	if p.MoreSkipped > 0 {
		cmd.PrintErrf("%s: skipped %d more\n", path, p.MoreSkipped)
	}
	for _, q := range p.Questions {
		if !q.Answered {
			cmd.PrintErrf("%s: %s\n%s", path, q.Text, optionLines(q))
		}
	}
}

// remembered lists the earlier choices that are in force.
func remembered(p *preview.Preview) (choices []string) {
	for _, c := range p.Columns {
		if c.Remembered {
			choices = append(choices, "column "+preview.Letters(c.Index))
		}
	}
	for _, s := range p.Students {
		if s.Match == preview.ByMemory {
			choices = append(choices, "row "+strconv.Itoa(s.Row))
		}
	}
	for _, q := range p.Questions {
		if q.Remembered {
			choices = append(choices, answerFlag(q.ID, q.Assumed))
		}
	}
	return choices
}

func optionLines(q preview.Question) string {
	width := 0
	for _, o := range q.Options {
		width = max(width, len(answerFlag(q.ID, o.Value)))
	}
	var lines strings.Builder
	for _, o := range q.Options {
		label := o.Label
		if o.Value == q.Assumed {
			label += " (assumed)"
		}
		fmt.Fprintf(&lines, "    %-*s  %s\n", width, answerFlag(q.ID, o.Value), label)
	}
	return lines.String()
}

// answerFlag can be pasted into a shell, although a question's id may come from a file's header.
func answerFlag(id, value string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.:="
	setting := id + "=" + value
	if strings.Trim(setting, plain) != "" {
		setting = "'" + strings.ReplaceAll(setting, "'", `'\''`) + "'"
	}
	return "--answer " + setting
}

func parseAnswers(flags []string) (map[string]string, error) {
	answers := map[string]string{}
	for _, flag := range flags {
		id, value := cutSetting(flag)
		if id == "" || value == "" {
			return nil, fmt.Errorf("--answer is %q; it must be QUESTION=ANSWER, as a question on stderr shows", flag)
		}
		answers[id] = value
	}
	return answers, nil
}

// checkAnswers refuses a mistyped answer, which would leave an assumption in force. While no
// question is open, one to spare does no harm, so a script can give the same for every file.
func checkAnswers(answers map[string]string, questions []preview.Question) error {
	for _, id := range slices.Sorted(maps.Keys(answers)) {
		at := slices.IndexFunc(questions, func(q preview.Question) bool { return q.ID == id })
		if at < 0 && slices.ContainsFunc(questions, func(q preview.Question) bool { return !q.Answered }) {
			return fmt.Errorf("--answer: this file raises no question %q", id)
		}
		if at >= 0 && questions[at].Assumed != answers[id] {
			var values []string
			for _, o := range questions[at].Options {
				values = append(values, o.Value)
			}
			return fmt.Errorf("--answer: %s is %q; it must be one of %s", id, answers[id], strings.Join(values, ", "))
		}
	}
	return nil
}
