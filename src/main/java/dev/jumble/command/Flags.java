package dev.jumble.command;

import dev.jumble.api.Fields;
import dev.jumble.api.Offered;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.json.Json;
import dev.jumble.api.json.Parameters;
import io.swagger.v3.oas.annotations.media.Schema;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** One command's flags and their help, which are derived from the records of its request and of an upload. */
final class Flags {
    /** Fields for batches, for many texts and for stored ones, and the text of a shuffle, which is the file. */
    private static final Set<String> OF_THE_SERVICE = Set.of("name", "texts", "replace", "text");

    private static final Pattern CAPITAL = Pattern.compile("[A-Z]");
    private static final String NO_TIME_LIMIT = Integer.toString(Integer.MAX_VALUE);

    final Command command;
    final CommandSpec spec = CommandSpec.create();
    private final Map<String, Parameters.Spelled> asking = new LinkedHashMap<>();
    private final Map<String, Parameters.Spelled> reading = new LinkedHashMap<>();
    private final boolean described;
    private byte @Nullable [] json;

    /** Without descriptions, they are made sooner. */
    Flags(Command command, boolean described) {
        this.command = command;
        this.described = described;
        spec.usageMessage()
                .description(command.summary + ".")
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(120)
                .longOptionsMaxWidth(34);
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .type(File.class)
                .index("0")
                .arity("1")
                .required(true)
                .description("Sequences or text, compressed or not; - is standard input")
                .build());
        add(
                "--" + command.attached,
                File.class,
                "FILE",
                command.attached.equals("peaks")
                        ? "A peak list: MGF, or lines of m/z and charge"
                        : "Only within the regions of this BED, GFF or GTF file");
        Parameters.fields(command.request).forEach((name, field) -> add(flag(name), field, asking));
        Parameters.fields(UploadParameters.class).forEach((name, field) -> add(inputFlag(name), field, reading));
        add("--request", String.class, "JSON", "The request as the service takes it, or @FILE; flags go on top");
        add("--threads", Integer.class, "N", "How many threads search; one for each core if left out");
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help")
                .build());
    }

    static String flag(String field) {
        return "--" + CAPITAL.matcher(field).replaceAll("-$0").toLowerCase(Locale.ROOT);
    }

    static String inputFlag(String option) {
        return option.equals("format") ? "--input-format" : flag(option);
    }

    private void add(String flag, Class<?> type, String label, String description) {
        spec.addOption(OptionSpec.builder(flag)
                .type(type)
                .paramLabel(label)
                .description(description)
                .build());
    }

    private void add(String flag, Parameters.Spelled field, Map<String, Parameters.Spelled> group) {
        if (OF_THE_SERVICE.contains(field.name())
                || field.name().equals(command.attached)
                || (command == Command.PEAKS && field.name().equals("mass"))) {
            return;
        }
        group.put(flag, field);
        Class<?> type = field.component().getType();
        OptionSpec.Builder option = type == Boolean.class
                ? OptionSpec.builder(flag).type(Boolean.class).arity("0..1").paramLabel("false")
                : OptionSpec.builder(flag)
                        .type(String.class)
                        .paramLabel(Objects.requireNonNullElse(
                                field.form(), Number.class.isAssignableFrom(type) ? "N" : "TEXT"));
        if (described) {
            describe(field, group.equals(asking) ? command.defaults().get(field.name()) : null, option);
        }
        spec.addOption(option.build());
    }

    private static void describe(Parameters.Spelled field, @Nullable String ownDefault, OptionSpec.Builder option) {
        Method accessor = field.component().getAccessor();
        Schema about = accessor.getAnnotation(Schema.class);
        String description = field.name().equals("timeoutMs")
                ? "A limit on the work in milliseconds; none if left out"
                : about.description().replaceFirst(ownDefault == null ? "\\.$" : "(; \\w+ if left out)?\\.?$", "");
        if (accessor.getReturnType().isEnum()) {
            Offered offered = accessor.getAnnotation(Offered.class);
            List<String> choices = Stream.of(
                            offered != null
                                    ? offered.value()
                                    : accessor.getReturnType().getEnumConstants())
                    .map(constant -> Json.label((Enum<?>) constant))
                    .toList();
            option.completionCandidates(choices);
            description += ". One of " + String.join(", ", choices);
        }
        String usual = Objects.requireNonNullElse(ownDefault, about.defaultValue());
        option.description((description + (usual.isEmpty() || usual.equals("false") ? "" : ". Default: " + usual))
                .replace("%", "%%"));
    }

    /** The flag of a request's field, by its name or its place in the JSON. */
    @Nullable
    String naming(String field) {
        return field.equals(command.attached)
                ? flag(field)
                : asking.entrySet().stream()
                        .filter(flag -> field.equals(flag.getValue().name())
                                || field.equals(flag.getValue().path()))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(null);
    }

    File input() {
        return spec.positionalParameters().get(0).getValue();
    }

    @Nullable
    File attachment() {
        return spec.findOption(command.attached).getValue();
    }

    int threads() {
        Integer threads = spec.findOption("threads").getValue();
        return Fields.within(threads, "--threads", 1, 1024, Runtime.getRuntime().availableProcessors());
    }

    @Nullable
    String written() {
        return spec.findOption("request").getValue();
    }

    /** Takes the JSON that the flags go on top of. */
    void layOver(byte[] request) {
        json = request;
    }

    <T> T request(Class<T> type, Map<String, String> fixed) {
        Map<String, String> defaults = new HashMap<>(command.defaults());
        defaults.put("timeoutMs", NO_TIME_LIMIT);
        Map<String, String> given = given(asking);
        given.putAll(fixed);
        return Parameters.read(defaults, json == null ? null : new ByteArrayInputStream(json), given, type);
    }

    UploadParameters upload() {
        return Parameters.read(Map.of(), null, given(reading), UploadParameters.class);
    }

    private Map<String, String> given(Map<String, Parameters.Spelled> group) {
        Map<String, String> given = new LinkedHashMap<>();
        group.forEach((flag, field) -> {
            Object value = spec.findOption(flag).getValue();
            if (value != null) {
                given.put(field.name(), value.toString());
            }
        });
        return given;
    }
}
