package dev.jumble.node;

import dev.jumble.api.Note;
import dev.jumble.api.OutputFormat;
import dev.jumble.export.Download;
import dev.jumble.export.OpenExports;
import dev.jumble.export.Piece;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves an export along. It stays with the member that began it, as a stream does. */
public sealed interface ExportCall<R> extends Call<R> {
    /** Earlier parts of the same download may have spent some of its time. */
    record BeginExport(Call.Exportable<?> call, long spentMicros) implements ExportCall<Piece> {
        @Override
        public @Nullable String textId() {
            return call.textId();
        }

        @Override
        public Piece run(LocalNode node, Lease request) {
            OpenExports.Opening opening = call.rows(node, request);
            Deadline deadline = node.deadline(call.timeoutMs(), request).less(Duration.ofNanos(1000 * spentMicros));
            deadline.check();
            return node.exports().begin(node.threads().take(deadline), request, opening);
        }
    }

    record ContinueExport(@Override String streamId) implements ExportCall<Piece> {
        @Override
        public Piece run(LocalNode node, Lease request) {
            return node.exports().next(streamId, request);
        }
    }

    record EndExport(@Override String streamId) implements ExportCall<String> {
        @Override
        public String run(LocalNode node, Lease request) {
            node.exports().end(streamId);
            return streamId;
        }
    }

    /** The rows of each call in turn, under one header. */
    static Download download(
            Node node, OutputFormat format, String header, List<Note> notes, List<? extends Call.Exportable<?>> calls) {
        Download.Writers writers = new Download.Writers() {
            @Override
            public Piece next(String export, Lease request) {
                return node.call(new ContinueExport(export), request);
            }

            @Override
            public void end(String export, Lease request) {
                node.call(new EndExport(export), request);
            }
        };
        return new Download(
                writers,
                format,
                header,
                notes,
                calls.stream()
                        .<Download.Part>map(call ->
                                (spentMicros, request) -> node.call(new BeginExport(call, spentMicros), request))
                        .toList());
    }
}
