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

func completion(c *cli.Context) error {
	var commands, flags string
	for _, command := range c.App.VisibleCommands() {
		commands += " " + command.Name
		flags += fmt.Sprintf("\t\t%s) words=%q ;;\n", command.Name, strings.Join(flagNames(command), " "))
	}
	words := func(list []string) string { return strings.Join(list, " ") }
	bash := fmt.Sprintf(bashCompletion, words(autocode.Machines()), words(autocode.Dialects()), words(autocode.TranslationTargets()), commands[1:], flags)
	fish, err := c.App.ToFishCompletion()
	script := map[string]string{"bash": bash, "zsh": "autoload -U +X bashcompinit && bashcompinit\n" + bash, "fish": fish}[c.Args().First()]
	if script == "" || c.NArg() > 1 {
		return usageError(c.Command, "completion needs the name of a shell: bash, zsh or fish")
	}
	if err == nil {
		_, err = fmt.Print(script)
	}
	return err
}

func flagNames(command *cli.Command) (names []string) {
	for _, flag := range command.Flags {
		names = append(names, "--"+flag.Names()[0])
	}
	return slices.Compact(names)
}
