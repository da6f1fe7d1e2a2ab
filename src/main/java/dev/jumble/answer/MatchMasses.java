package dev.jumble.answer;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Mass;
import dev.jumble.query.Match;
import dev.jumble.query.Strand;
import dev.jumble.scan.mass.Balance;
import dev.jumble.scan.mass.Balance.Weighed;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.Map;
import java.util.stream.Stream;

/** Tells the mass of each match of one query. For one thread. */
final class MatchMasses {
    private final Text text;
    private final Mass forward;
    private final Meter meter;
    private final Allowance memory;

    MatchMasses(Text text, Mass forward, Meter meter, Allowance memory) {
        this.text = text;
        this.forward = forward;
        this.meter = meter;
        this.memory = memory;
    }

    /** A window that matches both ways has the mass of the nearer. */
    Weighed of(Match match) {
        Segment segment = text.segmentAt(match.start());
        return Stream.of(Strand.FORWARD, Strand.REVERSE)
                .filter(strand -> match.strand() == strand || match.strand() == Strand.BOTH)
                .map(strand -> weigh(
                        strand == Strand.FORWARD ? forward : forward.reverseComplement(text.alphabet()),
                        segment,
                        match))
                .min(Weighed.BEST_FIRST)
                .orElseThrow();
    }

    /** A peak list has very many queries, so none keeps a balance. */
    private Weighed weigh(Mass mass, Segment segment, Match match) {
        try (Scratch scratch = new Scratch(memory)) {

            return new Balance(mass.table(), null, mass.mostBare(), segment, text.vocabulary(), meter, scratch)
                    .weigh(mass, (int) (match.start() - segment.offset()), (int) (match.end() - segment.offset()));
        }
    }

    Map<String, Integer> modifications(Weighed weighed) {
        return forward.table().named(weighed.variant());
    }
}
