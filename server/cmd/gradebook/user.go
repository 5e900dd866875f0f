package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"gradebook/internal/protocol"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

func userCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "user",
		Short: "Manage teachers' and admins' accounts",
		Args:  arguments(),
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	data := dataFlags(cmd)
	cmd.AddCommand(userAddCommand(data), userPasswdCommand(data), userEmailCommand(data), userListCommand(data),
		userSwitchCommand(data, "disable", "Sign an account out everywhere and stop it signing in", true),
		userSwitchCommand(data, "enable", "Let a disabled account sign in again", false))
	return cmd
}

func userAddCommand(data *store.Config) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "add LOGIN",
		Short:   "Add an account",
		Args:    arguments("LOGIN"),
		Example: `  gradebook user add ada --name "Ada Tamberlin" --role teacher --password-stdin < password.txt`,
	}
	role := cmd.Flags().String("role", "teacher", "teacher, or admin to manage accounts too")
	name := cmd.Flags().String("name", "", "the name that colleagues see (default: the login)")
	email := cmd.Flags().String("email", "", "the `ADDRESS` at which they can reset their password, if mail is on")
	readPassword := passwordFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *role != "teacher" && *role != "admin" {
			return fmt.Errorf("--role is %q; it must be teacher or admin", *role)
		}
		password, err := readPassword()
		if err != nil {
			return err
		}
		return withNewService(cmd, data, func(svc *service.Service) error {
			account := protocol.Account{Login: args[0], Name: *name, Email: *email, Admin: *role == "admin"}
			return svc.AddAccount(cmd.Context(), service.Shell(""), account, password)
		})
	}
	return cmd
}

func userPasswdCommand(data *store.Config) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "passwd LOGIN",
		Short: "Set a password and sign the account out everywhere",
		Args:  arguments("LOGIN"),
	}
	readPassword := passwordFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		password, err := readPassword()
		if err != nil {
			return err
		}
		return withService(cmd, data, func(svc *service.Service) error {
			return svc.SetPassword(cmd.Context(), service.Shell(""), args[0], password)
		})
	}
	return cmd
}

func userEmailCommand(data *store.Config) *cobra.Command {
	return &cobra.Command{
		Use:   "email LOGIN ADDRESS",
		Short: `Set the address at which an account can reset its password, or with "" remove it`,
		Args:  arguments("LOGIN", "ADDRESS"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return withService(cmd, data, func(svc *service.Service) error {
				return svc.SetEmail(cmd.Context(), service.Shell(""), args[0], args[1])
			})
		},
	}
}

func userSwitchCommand(data *store.Config, verb, summary string, disabled bool) *cobra.Command {
	return &cobra.Command{
		Use:   verb + " LOGIN",
		Short: summary,
		Args:  arguments("LOGIN"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return withService(cmd, data, func(svc *service.Service) error {
				change := protocol.AccountChange{Disabled: &disabled}
				return svc.ChangeAccount(cmd.Context(), service.Shell(""), args[0], change)
			})
		},
	}
}

func userListCommand(data *store.Config) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the accounts",
		Args:  arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return withService(cmd, data, func(svc *service.Service) error {
				list, err := svc.Accounts(cmd.Context(), service.Shell(""))
				if err != nil {
					return err
				}
				rows := [][]string{{"LOGIN", "NAME", "ROLE", "STATE"}}
				for _, account := range list.Accounts {
					row := []string{account.Login, account.Name, "teacher", "active"}
					if account.Admin {
						row[2] = "admin"
					}
					if account.Invited {
						row[3] = "invited"
					}
					if account.Disabled {
						row[3] = "disabled"
					}
					rows = append(rows, row)
				}
				return printTable(cmd, rows)
			})
		},
	}
}

// passwordFlag adds --password-stdin and returns the way to read a password.
func passwordFlag(cmd *cobra.Command) func() (string, error) {
	fromStdin := cmd.Flags().Bool("password-stdin", false, "read the password from the first line of standard input")
	return func() (string, error) {
		if *fromStdin {
			const farTooLong = 1 << 20 // so what is cut off here is refused, never stored
			line, err := bufio.NewReader(io.LimitReader(cmd.InOrStdin(), farTooLong)).ReadString('\n')
			if errors.Is(err, io.EOF) {
				err = nil
			}
			return strings.TrimRight(line, "\r\n"), err
		}
		if !term.IsTerminal(int(os.Stdin.Fd())) {
			return "", errors.New("there is no terminal to ask for a password at; pass it with --password-stdin")
		}
		cmd.PrintErr("Password: ")
		defer cmd.PrintErrln()
		password, err := term.ReadPassword(int(os.Stdin.Fd()))
		return string(password), err
	}
}
