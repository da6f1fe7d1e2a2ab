package dev.jumble.command;

import dev.jumble.api.Attachment;
import dev.jumble.api.Fields;
import dev.jumble.api.PeakMessages.PeakRequest;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.ShuffleMessages.ShuffleRequest;
import dev.jumble.node.AnalysisCall;
import dev.jumble.node.Call;
import dev.jumble.node.SearchCall;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The commands that answer a request about one file. */
enum Command {
    SEARCH(SearchRequest.class, "regions", "Find windows by their counts, composition or mass") {
        @Override
        Call.Exportable<?> call(String id, Flags flags, @Nullable Attachment file, Consumer<String> notes) {
            SearchRequest asked = flags.request(SearchRequest.class, Map.of());
            Fields.forbid(asked.texts() != null, "texts", "on the command line");
            asked.check();
            return new SearchCall.SearchText(id, asked, file, null);
        }
    },
    PROFILE(ProfileRequest.class, "regions", "Compute formulas in windows along a text") {
        @Override
        Call.Exportable<?> call(String id, Flags flags, @Nullable Attachment file, Consumer<String> notes) {
            ProfileRequest asked = flags.request(ProfileRequest.class, Map.of());
            asked.check(file != null);
            return new SearchCall.ReadProfile(id, asked, file);
        }
    },
    PEAKS(PeakRequest.class, "peaks", "Find the peptides or oligonucleotides of a peak list") {
        @Override
        Call.Exportable<?> call(String id, Flags flags, @Nullable Attachment file, Consumer<String> notes) {
            PeakRequest asked = flags.request(PeakRequest.class, Map.of());
            asked.check(file != null);
            return new SearchCall.MatchPeaks(id, asked, file);
        }
    },
    SHUFFLE(ShuffleRequest.class, "regions", "Shuffle each record, keeping its words up to length k") {
        @Override
        Call.Exportable<?> call(String id, Flags flags, @Nullable Attachment file, Consumer<String> notes) {
            ShuffleRequest asked = flags.request(ShuffleRequest.class, Map.of("text", id));
            long seed = asked.seedOrRandom();
            if (asked.seed() == null) {
                notes.accept("To draw these shuffles again, add --seed " + seed + ".");
            }
            return new AnalysisCall.Shuffle(asked, file, seed);
        }

        @Override
        Map<String, String> defaults() {
            return Map.of("format", "fasta", "independent", "true");
        }
    };

    final Class<?> request;

    /** The field for which a file may stand. */
    final String attached;

    final String summary;

    Command(Class<?> request, String attached, String summary) {
        this.request = request;
        this.attached = attached;
        this.summary = summary;
    }

    /** Refuses what is wrong whatever the text, so that no file is read in vain. */
    abstract Call.Exportable<?> call(String id, Flags flags, @Nullable Attachment file, Consumer<String> notes);

    /** Where they differ from the service's. */
    Map<String, String> defaults() {
        return Map.of("format", "tsv");
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
