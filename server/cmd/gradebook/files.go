package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"gradebook/server/internal/service"
	"gradebook/shared/model"
)

func readBook(path string) (*model.Book, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	book, err := model.ParseCourseFile(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, a := range book.Assignments {
		if a.PointsUnknown {
			return nil, fmt.Errorf("%s does not say what %q is out of", path, a.Name)
		}
	}
	return book, nil
}

func importCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "import FILE --owner LOGIN", Short: "Make a course of a file and print its id", Args: arguments("FILE")}
	data := dataFlags(cmd)
	owner := cmd.Flags().String("owner", "", "the `LOGIN` of the account that will own the course")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *owner == "" {
			return errors.New("say whose course it is with --owner LOGIN")
		}
		book, err := readBook(args[0])
		if err != nil {
			return err
		}
		return withService(cmd, data, func(svc *service.Service) error {
			id, err := svc.CreateCourse(cmd.Context(), service.Shell(*owner), book)
			if err == nil {
				_, err = fmt.Fprintln(cmd.OutOrStdout(), id)
			}
			return err
		})
	}
	return cmd
}

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "export COURSE_ID", Short: "Write a course to a file", Args: arguments("COURSE_ID"),
		Long: "Write a course to standard output or a file. Its id is in its address, after /courses/."}
	data := dataFlags(cmd)
	format := cmd.Flags().String("format", "course", "the file's format")
	output := cmd.Flags().StringP("output", "o", "", "write to this `FILE`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *format != "course" {
			return fmt.Errorf("--format is %q; it must be course", *format)
		}
		return withService(cmd, data, func(svc *service.Service) error {
			book, err := svc.Book(cmd.Context(), service.Shell(""), args[0])
			if err != nil {
				return err
			}
			file, err := book.CourseFile()
			if err != nil {
				return err
			}
			if *output != "" {
				return os.WriteFile(*output, file, 0o600)
			}
			_, err = cmd.OutOrStdout().Write(file)
			return err
		})
	}
	return cmd
}
