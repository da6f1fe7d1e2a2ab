package dev.jumble.answer;

import dev.jumble.api.Attachment;
import dev.jumble.limits.Allowance;
import dev.jumble.query.EngineName;
import dev.jumble.request.MassReader;
import dev.jumble.search.DerivedTexts;
import dev.jumble.search.IndexedText;
import dev.jumble.text.Text;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One text as a request's queries find it, with what they make of it once for all. Threads may share it.
 *
 * @param regions the file that came beside a single query
 * @param times is told the engine and the nanoseconds of each query that is done
 */
public record SearchedText(
        IndexedText indexed,
        MassReader masses,
        DerivedTexts derived,
        ObjLongConsumer<EngineName> times,
        @Nullable Attachment regions) {
    public SearchedText(IndexedText indexed, ObjLongConsumer<EngineName> times, Allowance shared) {
        this(indexed, new MassReader(indexed.text(), shared), new DerivedTexts(shared), times, null);
    }

    public SearchedText in(@Nullable Attachment file) {
        return new SearchedText(indexed, masses, derived, times, file);
    }

    public Text text() {
        return indexed.text();
    }
}
