package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and flags in a shell",
		UsageText: "autocode completion bash|zsh|fish",
		Description: `Examples:
   source <(autocode completion bash)
   autocode completion fish > ~/.config/fish/completions/autocode.fish`,
		Action: completion,
	}
}

const bashCompletion = `_autocode() {
	local words
	case "${COMP_WORDS[COMP_CWORD-1]}" in
	--machine) words="%s" ;;
	--dialect) words="%s" ;;
	--to) words="%s" ;;
	*) if [ "$COMP_CWORD" = 1 ]; then words="%s"; elif [[ "${COMP_WORDS[COMP_CWORD]}" == -* ]]; then
		case "${COMP_WORDS[1]}" in
%s		esac
	fi ;;
	esac
	COMPREPLY=($(compgen -W "$words" -- "${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _autocode autocode
`

func completion(c *cli.Context) (err error) {
	var script string
	switch c.Args().First() {
	case "bash":
		script = bashScript(c.App)
	case "zsh":
		script = "autoload -U +X bashcompinit && bashcompinit\n" + bashScript(c.App)
	case "fish":
		script, err = c.App.ToFishCompletion()
	}
	if err != nil {
		return err
	}
	if script == "" || c.NArg() > 1 {
		return usageError(c.Command, "completion needs the name of a shell: bash, zsh or fish")
	}
	_, err = fmt.Print(script)
	return err
}

func bashScript(app *cli.App) string {
	words := func(list []string) string { return strings.Join(list, " ") }
	var commands []string
	var flags strings.Builder
	for _, command := range app.VisibleCommands() {
		commands = append(commands, command.Name)
		fmt.Fprintf(&flags, "\t\t%s) words=%q ;;\n", command.Name, words(flagNames(command)))
	}
	return fmt.Sprintf(bashCompletion,
		words(autocode.Machines()), words(autocode.Dialects()), words(autocode.TranslationTargets()), words(commands), &flags)
}

func flagNames(command *cli.Command) (names []string) {
	for _, flag := range command.Flags {
		names = append(names, "--"+flag.Names()[0])
	}
	return slices.Compact(names)
}
