package dev.jumble.command;

import dev.jumble.scan.simd.KernelWarmUp;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the arguments, and runs the command that they name. */
public final class Commands {
    private static final Set<String> HELP = Set.of("-h", "--help", "-V", "--version");

    /** A job that ends sooner would only lose by getting the vector loops compiled. */
    private static final Duration BEFORE_VECTORS = Duration.ofSeconds(3);

    private Commands() {}

    /** Whether the arguments are the service's: {@code serve} or no command, and then settings. */
    public static boolean startsService(String... args) {
        return (args.length == 0 || args[0].equals("serve") || args[0].startsWith("-"))
                && Stream.of(args).noneMatch(HELP::contains);
    }

    /** Runs a command on this process's streams, and returns its status. */
    public static int runAsProcess(String... args) {
        // Logback is slow to start, and would write among the rows.
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        Thread vectors = new Thread(Commands::warmUp, "jumble-warm-up");
        vectors.setDaemon(true);
        vectors.start();
        return run(System.in, new StandardOutput(), System.err, args);
    }

    private static void warmUp() {
        LockSupport.parkNanos(BEFORE_VECTORS.toNanos());
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        KernelWarmUp.run();
    }

    static int run(InputStream in, OutputStream out, OutputStream errors, String... args) {
        PrintWriter err = new PrintWriter(errors, true, StandardCharsets.UTF_8);
        try {
            return dispatch(in, out, err, args);
        } catch (ParameterException wrong) {
            err.println("jumble: " + wrong.getMessage());
            UnmatchedArgumentException.printSuggestions(wrong, err);
            err.println("See " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
            return Job.WRONG_USAGE;
        } catch (StandardOutput.ReaderGone gone) {
            return 0;
        } catch (IOException e) {
            err.println("jumble: " + e.getMessage());
            return Job.FAILURE;
        }
    }

    private static int dispatch(InputStream in, OutputStream out, PrintWriter err, String... args) throws IOException {
        List<Command> named = Stream.of(Command.values())
                .filter(command -> command.label().equals(args[0]))
                .toList();
        boolean described = named.isEmpty() || Stream.of(args).anyMatch(HELP::contains);
        List<Flags> commands = (named.isEmpty() ? List.of(Command.values()) : named)
                .stream().map(command -> new Flags(command, described)).toList();
        CommandLine line = parser(commands);
        if (Stream.of(args).anyMatch(argument -> argument.indexOf('\uFFFD') >= 0)) {
            throw new ParameterException(line, "An argument does not fit the locale's charset. Set LC_ALL=C.UTF-8.");
        }
        ParseResult parsed = line.parseArgs(args);
        ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        String text;
        if (parsed.isVersionHelpRequested()) {
            text = "jumble "
                    + Objects.requireNonNullElse(Commands.class.getPackage().getImplementationVersion(), "unpackaged")
                    + "\n";
        } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            text = last.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
        } else if (named.isEmpty()) {
            text = AutoComplete.bash("jumble", line);
        } else {
            return new Job(commands.get(0), in, out, err).run();
        }
        out.write(text.getBytes(StandardCharsets.UTF_8));
        return 0;
    }

    private static CommandLine parser(List<Flags> commands) {
        CommandSpec jumble = described("Finds places in a text by what they contain, not by their order.")
                .name("jumble");
        jumble.addOption(CommandLine.Model.OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version")
                .build());
        commands.forEach(flags -> jumble.addSubcommand(flags.command.label(), flags.spec));
        jumble.addSubcommand("serve", described("Start the service, with settings such as --server.port=8080."));
        jumble.addSubcommand("completion", described("Print the completion script for bash and zsh."));
        return new CommandLine(jumble).setExpandAtFiles(false).setInterpolateVariables(false);
    }

    private static CommandSpec described(String description) {
        CommandSpec spec = CommandSpec.create();
        spec.usageMessage().description(description);
        return spec.addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help")
                .build());
    }
}
