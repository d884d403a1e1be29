"""The `glconform-deqp` command. Every spawned worker imports this module again, so it stays light."""


def main() -> None:
    from glconform.cli.deqp_protocol import command
    from glconform.cli.main import run_command_line

    run_command_line(command, "glconform-deqp")


if __name__ == "__main__":
    main()
