package dev.jumble.answer;

import dev.jumble.api.Fields;
import dev.jumble.api.SearchRequest;
import dev.jumble.formula.ValueBlock;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Extent;
import dev.jumble.query.Mass;
import dev.jumble.query.Match;
import dev.jumble.query.Query;
import dev.jumble.request.Values;
import dev.jumble.scan.mass.Balance.Weighed;
import dev.jumble.text.Derivation;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a request asks to know of each match beyond its place: its text, its mass and its values. For one thread. */
final class MatchDetails {
    private final Text text;
    private final SearchRequest asked;
    private final Query query;
    private final Meter meter;
    private final Scratch unrolling;
    private final @Nullable Values values;
    private final @Nullable MatchMasses masses;

    /** A stretch across the seam of a circle, as a text of its own, and where it begins in the stored one. */
    private @Nullable MatchDetails unrolled;

    private long unrolledFrom;

    /** A match in a text in which it lies in one piece. */
    record InOnePiece(MatchDetails details, Match match) {
        Text text() {
            return details.text;
        }

        Region region() {
            return new Region(match.start(), match.end());
        }

        @Nullable
        ValueBlock values() {
            return details.values == null ? null : details.values.in(region());
        }

        @Nullable
        Weighed weighed() {
            return details.masses == null ? null : details.masses.of(match);
        }
    }

    MatchDetails(Text text, SearchRequest asked, Query query, Meter meter, Allowance memory) {
        this.text = text;
        this.asked = asked;
        this.query = query;
        this.meter = meter;
        unrolling = new Scratch(memory);
        values = asked.values() == null ? null : new Values(asked.values(), text, meter, memory);
        masses = (Fields.isSet(asked.includeMass()) && query.target() instanceof Mass mass)
                ? new MatchMasses(text, mass, meter, memory)
                : null;
    }

    @Nullable
    Values values() {
        return values;
    }

    boolean hasMasses() {
        return masses != null;
    }

    @Nullable
    Map<String, Integer> modifications(@Nullable Weighed weighed) {
        return masses == null || weighed == null ? null : masses.modifications(weighed);
    }

    InOnePiece of(Match match) {
        if (query.reading().extent() != Extent.CIRCULAR
                || match.end() <= text.records().offset(text.records().at(match.start()) + 1)) {
            return new InOnePiece(this, match);
        }
        if (unrolled == null
                || text.records().at(unrolledFrom) != text.records().at(match.start())
                || match.start() < unrolledFrom
                || match.end() > unrolledFrom + unrolled.text.length()) {
            unrolling.close();
            unrolledFrom = match.start();
            int length = (int) Math.min(Segment.MAX_LENGTH, 2 * (match.end() - match.start()));
            unrolled = new MatchDetails(
                    Derivation.unrolled(text, unrolledFrom, length, meter, unrolling), asked, query, meter, unrolling);
        }
        return new InOnePiece(
                unrolled,
                new Match(
                        match.start() - unrolledFrom, match.end() - unrolledFrom, match.distance(), match.strand(), 1));
    }
}
