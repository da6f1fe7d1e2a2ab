package dev.jumble.command;

import dev.jumble.api.Attachment;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.json.Json;
import dev.jumble.export.OpenExports;
import dev.jumble.ingest.TextReader;
import dev.jumble.limits.Failures;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Call;
import dev.jumble.node.LocalNode;
import dev.jumble.node.Node;
import dev.jumble.registry.BuildWorkers;
import dev.jumble.registry.Placement;
import dev.jumble.registry.StreamRegistry;
import dev.jumble.registry.TextRegistry;
import dev.jumble.request.UploadChoices;
import dev.jumble.search.SearchThreads;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** One run of a command: it reads the file into a node of its own, and writes the answer. */
final class Job {
    static final int FAILURE = 1;
    static final int WRONG_USAGE = 2;

    private static final File STANDARD_INPUT = new File("-");
    private static final long NO_SIZE_LIMIT = 1L << 50;

    /** The rest of the heap is for the collector to work in. */
    private static final double HEAP_SHARE = 0.65;

    private final Flags flags;
    private final InputStream in;
    private final OutputStream out;
    private final PrintWriter err;
    private final MemoryBudget budget =
            new MemoryBudget((long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
    private boolean inputTaken;

    Job(Flags flags, InputStream in, OutputStream out, PrintWriter err) {
        this.flags = flags;
        this.in = in;
        this.out = out;
        this.err = err;
    }

    /** Returns the status, and throws only if a file cannot be opened or the output cannot be written. */
    int run() throws IOException {

        Flags blamed = null;
        try (Lease request = budget.lease();
                InputStream file = open(flags.input());
                SearchThreads threads = new SearchThreads(flags.threads())) {
            UploadParameters options = flags.upload();
            blamed = flags;
            Call.Exportable<?> call = call(request);

            blamed = null;
            LocalNode node = node(threads);
            if (read(file, options, node, call.format())) {
                blamed = flags;
                answer(call, node, request);
            }
            return 0;
        } catch (RuntimeException | OutOfMemoryError failure) {
            Refusal refusal = failure instanceof OutOfMemoryError
                    ? MemoryBudget.refusal("The heap has no room for this.")
                    : Failures.toRefusal(failure);
            err.println("jumble: "
                    + (refusal.code() == Refusal.Code.UNREADABLE_TEXT && blamed == null ? flags.input() + ": " : "")
                    + Advice.reworded(refusal.detail(), refusal.field(), blamed));
            boolean inAFile = flags.attachment() != null && flags.command.attached.equals(refusal.field());
            return refusal.code() == Refusal.Code.INVALID_REQUEST && !inAFile ? WRONG_USAGE : FAILURE;
        }
    }

    private String id() {
        String stem = flags.input()
                .getName()
                .replaceFirst("(?s)\\..*", "")
                .replaceAll("[^\\w-]+", "-")
                .replaceFirst("^[_-]+", "");
        return flags.input().equals(STANDARD_INPUT) ? "stdin" : TextStore.isId(stem) ? stem : "text";
    }

    private InputStream open(File file) throws IOException {
        if (!file.equals(STANDARD_INPUT)) {
            return new FileInputStream(file);
        }
        if (inputTaken) {
            throw new Refusal(Refusal.Code.INVALID_REQUEST, "Only one file can be -, the standard input.");
        }
        inputTaken = true;
        return in;
    }

    private Call.Exportable<?> call(Lease request) throws IOException {
        String written = flags.written();
        if (written != null) {
            try (InputStream json = written.startsWith("@")
                    ? open(new File(written.substring(1)))
                    : new ByteArrayInputStream(written.getBytes(StandardCharsets.UTF_8))) {
                flags.layOver(json.readAllBytes());
            }
        }
        File beside = flags.attachment();
        try (InputStream file = beside == null ? null : open(beside)) {
            return flags.command.call(id(), flags, file == null ? null : Attachment.read(file, request), this::note);
        }
    }

    private LocalNode node(SearchThreads threads) {
        TextStore store = TextStore.none();
        Placement alone = Placement.alone();
        Duration forever = Duration.ofDays(36_500);
        TextRegistry texts = new TextRegistry(store, budget, new BuildWorkers(1, 1), alone, false);
        texts.open();
        return new LocalNode(
                texts,
                store,
                new TextReader(NO_SIZE_LIMIT),
                new StreamRegistry(budget, alone, 1, forever, System::nanoTime),
                new OpenExports(budget, "", forever),
                budget,
                threads,
                forever,
                (engine, nanos) -> {},
                () -> "");
    }

    /** False if the file has no records. */
    private boolean read(InputStream file, UploadParameters options, LocalNode node, OutputFormat format)
            throws IOException {
        Lease memory = budget.lease();
        Text text;
        try (InputStream shown = Boolean.getBoolean("jumble.terminal")
                ? new ProgressBar(file, flags.input().length(), err)
                : file) {
            text = node.reader().read(shown, UploadChoices.options(options), id(), memory);
        } catch (Refusal refusal) {
            if (refusal.reason() != Refusal.Reason.EMPTY) {
                throw refusal;
            }
            err.println("jumble: warning: " + flags.input() + " has no records.");
            return false;
        }
        if (format != OutputFormat.JSON) {
            text.forgoDigest();
        }
        node.texts().put(id(), text, memory, false, Ticket.NONE);
        text.provenance()
                .warnings()
                .forEach(warning -> err.println("jumble: warning: " + Advice.reworded(warning, null, null)));
        return true;
    }

    private void answer(Call.Exportable<?> call, Node node, Lease request) throws IOException {
        if (call.format() == OutputFormat.JSON) {
            out.write(Json.bytes(call.answer(node, request)));
            return;
        }
        call.download(node, request)
                .send(
                        id(),
                        notes -> {
                            notes.forEach(note -> note(Advice.reworded(note.detail(), null, flags)));
                            return out;
                        },
                        request);
    }

    private void note(String detail) {
        err.println("jumble: note: " + detail);
    }
}
