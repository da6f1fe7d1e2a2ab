package dev.jumble.search;

import dev.jumble.index.TextIndex;
import dev.jumble.limits.Meter;
import dev.jumble.limits.NeverInlined;
import dev.jumble.limits.Refusal;
import dev.jumble.query.EngineName;
import dev.jumble.query.Matcher;
import dev.jumble.query.Offer;
import dev.jumble.query.Plan;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.Preparation;
import dev.jumble.scan.VectorScan;
import dev.jumble.scan.WindowScan;
import dev.jumble.scan.backward.AutomatonScan;
import dev.jumble.scan.backward.BackwardScan;
import dev.jumble.scan.backward.BamScan;
import dev.jumble.scan.simd.PlaneKernel;
import dev.jumble.text.Segment;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Takes the cheapest offer for a query, or that of the engine which it forces. */
record Planner(List<TextIndex> indexes, Preparation with) {
    Plan plan() {
        EngineName engine = with.query().engine();
        Offer offer = switch (engine) {
            case AUTO -> fastest();
            case WINDOW -> WindowScan.offer(with);
            case VECTOR ->
                required(
                        VectorScan.offer(with),
                        "takes counts, a composition, a narrow mass of short windows, or a pattern; an extended one only if it is exact and has 16 factors or more. With k = 1, it takes maxDistance"
                                + " only on a text of about four letters, up to length " + PlaneKernel.MAX_NEAR_LENGTH
                                + " and without sameSupport");
            case BACKWARD -> backward(BackwardScan::new);
            case AUTOMATON -> backward(AutomatonScan::new);
            case BAM -> backward(BamScan::new);
            case K_ENCODING ->
                required(
                        indexed(engine),
                        "needs a ready k-encoding index with the query's k, and a pattern at least that long");
            case JUMBLED_INDEX ->
                required(
                        indexed(engine),
                        "needs a ready jumbled index that covers the length, and an exact search with k = 1 of the whole text");
            case BINARY_INDEX ->
                required(
                        indexed(engine),
                        "needs a ready binary index that covers the length, and an exact search with k = 1 of the whole text for result exists");
        };
        return NeverInlined.get(offer.plan());
    }

    /** The backward scans take no part: all that do are linear at worst, on any text. */
    private Offer fastest() {
        Offer window = WindowScan.offer(with);
        Offer scan = VectorScan.offer(with)
                .filter(vector -> vector.nanos() <= window.nanos())
                .orElse(window);
        return indexed(EngineName.AUTO)
                .filter(index -> index.nanos() < scan.nanos())
                .orElse(scan);
    }

    private Optional<Offer> indexed(EngineName engine) {
        Offer best = null;
        for (TextIndex index : indexes) {
            Offer offer = engine == EngineName.AUTO || engine == index.engine()
                    ? NeverInlined.get(() -> index.offer(with)).orElse(null)
                    : null;
            best = offer != null && (best == null || offer.nanos() < best.nanos()) ? offer : best;
        }
        return Optional.ofNullable(best);
    }

    private interface Scanner {
        Matcher over(Segment segment, CodeCounts items, Meter meter);
    }

    private Offer backward(Scanner scanner) {
        if (with.exactVectors().isEmpty()) {
            throw refusal("takes only a pattern or counts with k = 1 and no maxDistance");
        }
        return with.scan(with.query().engine(), WindowScan.NANOS_PER_WINDOW, target -> {
            CodeCounts items = CodeCounts.of(
                    Objects.requireNonNull(target.exactVector()), with.text().vocabulary());
            return (segment, meter, memory) -> scanner.over(segment, items, meter);
        });
    }

    private Offer required(Optional<Offer> offer, String demand) {
        return offer.orElseThrow(() -> refusal(demand));
    }

    private Refusal refusal(String demand) {
        return new Refusal(
                Refusal.Code.ENGINE_NOT_APPLICABLE,
                "engine",
                "The engine "
                        + with.query().engine().name().toLowerCase(Locale.ROOT).replace('_', '-') + " " + demand
                        + (with.query().reading().derives() ? ". No index serves ignore, equate or circular" : "")
                        + ". Leave engine out to have one chosen.");
    }
}
