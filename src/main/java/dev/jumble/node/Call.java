package dev.jumble.node;

import dev.jumble.export.Download;
import dev.jumble.export.OpenExports;
import dev.jumble.limits.Lease;
import dev.jumble.store.Ticket;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One operation, as plain data that can travel to the member that must run it. That is the owner of its {@code textId},
 * the holder of its {@code streamId}, or with neither, any member.
 */
public sealed interface Call<R>
        permits TextCall, IndexCall, SearchCall, AnalysisCall, StreamCall, ExportCall, Call.Change, Call.Exportable {
    R run(LocalNode node, Lease request);

    default @Nullable String textId() {
        return null;
    }

    default @Nullable String streamId() {
        return null;
    }

    /** A call that changes a text or its indexes. In a cluster it needs a ticket for that text. */
    non-sealed interface Change<R> extends Call<R> {
        @Override
        String textId();

        R make(LocalNode node, Ticket ticket);

        @Override
        default R run(LocalNode node, Lease request) {
            return make(node, Ticket.NONE);
        }
    }

    /** A call that can give its answer as rows too. */
    non-sealed interface Exportable<R> extends Call<R>, Question<R> {
        @Nullable
        Integer timeoutMs();

        /** Finds the text, which may mean waiting for it, and checks the request. The rest is done on a search thread. */
        OpenExports.Opening rows(LocalNode node, Lease request);

        @Override
        default R answer(Node node, Lease request) {
            return node.call(this, request);
        }

        @Override
        default Download download(Node node, Lease request) {
            return ExportCall.download(node, format(), "", List.of(), List.of(this));
        }

        @Override
        default String fileName() {
            return Objects.requireNonNull(textId());
        }
    }
}
