package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/cmd/internal/cards"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines/online"
)

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "print the reference card of a dialect, a console or a machine",
		UsageText: "autocode explain SUBJECT [WORD]\nautocode explain --machine M [ORDER]",
		Description: `A subject is a dialect or a console system. With a word, only its entry is printed, with
an example. With a number as the dialect prints it, you are told its value.

Examples:
   autocode explain mercury
   autocode explain unicode VARY
   autocode explain whirlwind +.31410320+01
   autocode explain molsf DIFF
   autocode explain --machine whirlwind ca`,
		Flags:  []cli.Flag{&cli.StringFlag{Name: "machine", Usage: "explain the orders of machine `M`: " + strings.Join(autocode.Models().Names(), ", ")}},
		Action: explain,
	}
}

func explain(c *cli.Context) error {
	card, words, err := chooseCard(c)
	if err != nil {
		return usageError(c.Command, "%v", err)
	}
	if len(words) == 0 {
		return card.Write(os.Stdout)
	}
	word := strings.Join(words, " ") // so that int step needs no quotes
	entry, err := card.Lookup(word)
	if err == nil {
		return entry.Write(os.Stdout)
	}
	if reading, ok := card.ReadNumber(word); ok {
		return card.WriteNumbers(os.Stdout, reading)
	}
	return usageError(c.Command, "%v", err)
}

// chooseCard also returns the arguments that follow the subject.
func chooseCard(c *cli.Context) (card *cards.Card, words []string, err error) {
	args := c.Args().Slice()
	if c.IsSet("machine") {
		card, err = cards.OfMachine(strings.ToLower(c.String("machine")))
		return card, args, err
	}
	subjects := slices.Concat(cards.Dialects(), online.Systems())
	if len(args) == 0 {
		return nil, nil, fmt.Errorf("explain needs one of %s; or --machine", strings.Join(subjects, ", "))
	}
	subject := strings.ToLower(args[0])
	switch {
	case autocode.Ending(subject) != "":
		card, err = cards.OfDialect(subject)
	case slices.Contains(online.Systems(), subject):
		card, err = cards.OfConsole(subject)
	case slices.Contains(autocode.Models().Names(), subject):
		card, err = cards.OfMachine(subject)
	default:
		err = fmt.Errorf("there is no card for %q; choose from %s, or give --machine%s", args[0], strings.Join(subjects, ", "), source.DidYouMean(subject, subjects))
	}
	return card, args[1:], err
}
