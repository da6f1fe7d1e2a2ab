package dev.jumble.answer;

import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult.Bin;
import dev.jumble.api.SearchResult.MatchInfo;
import dev.jumble.formula.ValueBlock;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Match;
import dev.jumble.query.Query;
import dev.jumble.query.Strand;
import dev.jumble.request.Values;
import dev.jumble.scan.mass.Balance;
import dev.jumble.search.collect.Histogram;
import dev.jumble.text.Region;
import dev.jumble.text.Spelled;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a search's matches in the terms that users know, with what the request asks to know of each. */
final class Presenter {
    private static final int BYTES_PER_MASS = 192;

    private final Text text;
    private final RecordPlace place;
    private final boolean merged;
    private final boolean includeText;
    private final MatchDetails details;

    Presenter(Text text, SearchRequest asked, Query query, boolean includeText, Meter meter, Allowance memory) {
        this.text = text;
        this.includeText = includeText;
        place = new RecordPlace(text.records());
        merged = asked.merges();
        details = new MatchDetails(text, asked, query, meter, memory);
    }

    /** How many items of a response each match counts as. */
    int itemsPerMatch() {
        Values values = values();
        return 1 + (values == null ? 0 : values.size());
    }

    @Nullable
    Values values() {
        return details.values();
    }

    List<MatchInfo> matches(List<Match> matches, Output output) {
        List<MatchInfo> presented = new ArrayList<>(matches.size());
        output.addItems(matches.size() * itemsPerMatch());
        output.addBytes(details.hasMasses() ? (long) BYTES_PER_MASS * matches.size() : 0);
        matches.forEach(match -> presented.add(match(match, valuesOf(match), output)));
        return presented;
    }

    /** As row 0 of a block that lasts until the next call. */
    @Nullable
    ValueBlock valuesOf(Match match) {
        return values() == null ? null : details.of(match).values();
    }

    MatchInfo match(Match match, @Nullable ValueBlock values, Output output) {
        long offset = place.enter(match.start(), output);
        MatchDetails.InOnePiece piece = details.of(match);
        Balance.Weighed weighed = piece.weighed();

        return new MatchInfo(
                place.name(),
                match.start() - offset,
                match.end() - offset,
                match.distance(),
                text.alphabet().isNucleotide() ? match.strand().sign() : null,
                merged ? match.windows() : null,
                includeText ? output.spell(piece.text(), piece.region()) : null,
                weighed == null ? null : weighed.mass().doubleValue(),
                weighed == null ? null : weighed.error().doubleValue(),
                details.modifications(weighed),
                values == null ? null : output.addValues(values.named(0)));
    }

    /** The length of the record of the last match. */
    int recordLength() {
        return place.length();
    }

    /** A match's symbols as its strand reads them. */
    Iterator<String> symbols(Match match) {
        MatchDetails.InOnePiece piece = details.of(match);
        return new Spelled(piece.text(), piece.region(), match.strand() == Strand.REVERSE);
    }

    List<Bin> bins(Histogram histogram, Output output) {
        output.addItems(histogram.bins());
        List<Bin> bins = new ArrayList<>();
        for (int bin = 0; bin < histogram.bins(); bin++) {
            Region stretch = histogram.bin(bin);
            long start = stretch.from() - place.enter(stretch.from(), output);
            String first = place.name();
            String matched = null;
            if (histogram.count(bin) > 0) {
                place.enter(histogram.firstStart(bin), output);
                matched = place.name();
            }
            long end = stretch.to() - place.enter(stretch.to() - 1, output);
            bins.add(new Bin(first, start, place.name(), end, histogram.count(bin), matched));
        }
        return bins;
    }
}
