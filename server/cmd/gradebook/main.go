// Gradebook runs a school's grade book and looks after its data.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := rootCommand().ExecuteContext(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "gradebook:", err)
		os.Exit(1)
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "gradebook",
		Short: "A grade book that works offline and is shared live",
		Long: `A grade book that works offline and is shared live. Start with "gradebook serve".

Every flag can also be given as a variable: --data is GRADEBOOK_DATA.
Commands that touch stored data are safe beside a running server.`,
		Version:           buildName(),
		SilenceUsage:      true,
		SilenceErrors:     true,
		PersistentPreRunE: flagsFromEnvironment,
	}
	root.AddCommand(
		serveCommand(),
		userCommand(),
		backupCommand(), restoreCommand(), resyncCommand(), checkCommand(),
		coursesCommand(),
		shareCommand(),
		codesCommand(), guardiansCommand(),
		studentCommand(),
		gradesCommand(),
		transcriptCommand(), reportCardsCommand(),
		convertCommand(),
		importCommand(),
		exportCommand(),
		rosterCommand(),
		tokenCommand(),
		moveCommand(),
	)
	return root
}

func flagsFromEnvironment(cmd *cobra.Command, _ []string) (err error) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		variable := "GRADEBOOK_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		if value := os.Getenv(variable); err == nil && value != "" && !flag.Changed {
			if setErr := cmd.Flags().Set(flag.Name, value); setErr != nil {
				err = fmt.Errorf("%s: %w", variable, setErr)
			}
		}
	})
	return err
}

// arguments requires exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		help := fmt.Sprintf("; see %q", cmd.CommandPath()+" --help")
		switch {
		case len(args) < len(names):
			return errors.New(names[len(args)] + " is missing" + help)
		case len(args) > len(names):
			return fmt.Errorf("%q is not expected here%s", args[len(names)], help)
		}
		return nil
	}
}

// argumentsUnless is arguments for a command with a flag that takes their place.
func argumentsUnless(flag string, names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed(flag) {
			return arguments()(cmd, args)
		}
		return arguments(names...)(cmd, args)
	}
}
