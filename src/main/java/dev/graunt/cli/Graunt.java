package dev.graunt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.LifeTableMethod;
import dev.graunt.actuarial.valuation.Interest;
import dev.graunt.basis.Engine;
import dev.graunt.format.InputException;
import dev.graunt.format.Moments;
import dev.graunt.platform.embedded.StartException;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point. Exit status: 0 done; 1 failed; 2 bad input or usage. */
@QuarkusMain
@Command(
        name = "graunt",
        description = "Keeps mortality assumptions true to experience.",
        versionProvider = Graunt.Version.class,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            TokenCommand.class,
            IngestCommand.class,
            ApplyCommand.class,
            WithdrawCommand.class,
            ReleasesCommand.class,
            StatusCommand.class,
            ReviewsCommand.class,
            TablesCommand.class,
            AuditCommand.class,
            SubscribeCommand.class,
            ReadCommand.class,
            ImprovementCommand.class,
            RatiosCommand.class,
            LifeTableCommand.class,
            ProjectCommand.class,
            ValueCommand.class,
            CompareCommand.class,
            ExplainCommand.class,
            FitCommand.class,
            ModelsCommand.class,
            SimulateCommand.class,
            BacktestCommand.class
        })
public final class Graunt {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Shows the release and the engine version.")
    boolean version;

    private Graunt() {}

    public static void main(String... arguments) {
        Logs.quietUntilQuarkusStarts();
        PrintWriter out = new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        System.exit(run(out, err, arguments));
    }

    /** Runs one command, and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        int status = new CommandLine(new Graunt())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(110)
                .registerConverter(Years.class, converter(Years::parse))
                .registerConverter(Measure.class, converter(Measure::parse))
                .registerConverter(Instant.class, converter(Moments::parse))
                .registerConverter(LocalDate.class, converter(Moments::day))
                .registerConverter(Ages.class, converter(Ages::parse))
                .registerConverter(Bands.class, converter(Bands::parse))
                .registerConverter(Numbers.class, converter(Numbers::parse))
                .registerConverter(Interest.class, converter(Percentages::interest))
                .registerConverter(LifeTableMethod.class, converter(LifeTableMethod::parse))
                .setParameterExceptionHandler((e, unused) -> badUsage(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
                .execute(arguments);
        out.flush();
        err.flush();
        return status;
    }

    private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        };
    }

    private static int badUsage(CommandLine.ParameterException e, PrintWriter err) {
        CommandLine command = e.getCommandLine();
        err.println("graunt: " + e.getMessage());
        if (command.getSubcommands().isEmpty()) {
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        } else if (!CommandLine.UnmatchedArgumentException.printSuggestions(e, err)) {
            command.usage(err);
        }
        return BAD_INPUT;
    }

    /** Known failures get their message alone. Anything else is a defect, and keeps its stack trace. */
    private static int failure(Exception e, PrintWriter err) throws Exception {
        boolean badInput =
                e instanceof InputException || e instanceof MissingDataException || e instanceof CalculationException;
        if (!badInput && !(e instanceof CommandFailure) && !(e instanceof StartException)) {
            throw e;
        }
        String.valueOf(e.getMessage()).lines().forEach(line -> err.println("graunt: " + Terminal.printable(line)));
        return badInput ? BAD_INPUT : FAILED;
    }

    /** The release, and the engine that builds its tables. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String release =
                    Objects.requireNonNullElse(Graunt.class.getPackage().getImplementationVersion(), "unpackaged");
            return new String[] {"graunt " + release + ", engine " + Engine.VERSION};
        }
    }
}
