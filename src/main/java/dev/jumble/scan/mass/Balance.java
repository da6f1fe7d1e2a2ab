package dev.jumble.scan.mass;

import dev.jumble.formula.Gauges;
import dev.jumble.formula.Measure;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Mass;
import dev.jumble.query.mass.Digestion;
import dev.jumble.query.mass.MassTable;
import dev.jumble.query.mass.Variant;
import dev.jumble.query.mass.Variants;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.CodePlaces;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Weighs the windows of one segment by one table, exactly. For one thread. */
public final class Balance {
    private final MassTable table;
    private final Variants variants;
    private final Symbols symbols;
    private final CodePlaces places;
    private final Meter meter;

    /** By place plus one. */
    private final long[] weights;

    /** By code, for a text of at most 256 letters. */
    private final long[] ofBytes;

    private final List<Gauges.Gauge> groupCounts = new ArrayList<>();
    private final ChainEnds chains;
    private final boolean hasEnds;

    final @Nullable CutSites sites;

    /** A window's mass with the changes that bring it nearest to the one sought. */
    public record Weighed(BigDecimal mass, BigDecimal error, Variant variant) {
        /** The nearest first, and on a tie the one with the fewest changes. */
        public static final Comparator<Weighed> BEST_FIRST = Comparator.<Weighed, BigDecimal>comparing(
                        weighed -> weighed.error.abs())
                .thenComparingInt(weighed -> weighed.variant.changes());
    }

    /** A letter that has no weight, or one above {@code heaviest}, weighs just more than that, and so is in no match. */
    public Balance(
            MassTable table,
            @Nullable Digestion digestion,
            long heaviest,
            Segment segment,
            Vocabulary vocabulary,
            Meter meter,
            Allowance memory) {
        this.table = table;
        variants = table.variants();
        this.meter = meter;
        symbols = segment.symbols();
        places = new CodePlaces(CodeCounts.codesOf(table.letters(), vocabulary), vocabulary.size());
        weights = memory.longs(table.weights().size() + 1);
        Arrays.setAll(
                weights,
                place -> place == 0
                        ? heaviest + 1
                        : Math.min(heaviest + 1, table.weights().getLong(place - 1)));
        ofBytes = new long[symbols.width() == 1 ? 1 << Byte.SIZE : 0];
        for (int code = 0; ofBytes.length > 0 && code < vocabulary.size(); code++) {
            ofBytes[code] = weights[places.of(code) + 1];
        }
        Gauges gauges = new Gauges(segment, vocabulary, meter, memory);
        table.groups().forEach(group -> groupCounts.add(gauges.of(new Measure.Total(group))));
        chains = new ChainEnds(table.chain(), segment, vocabulary);
        hasEnds = table.ends().byLetter().intStream().anyMatch(open -> open != 0);
        sites = digestion == null
                ? null
                : new CutSites(digestion, chains, table.chain().circular(), segment, vocabulary, meter);
    }

    public static Balance of(Mass mass, Segment segment, Vocabulary vocabulary, Meter meter, Allowance memory) {
        return new Balance(mass.table(), mass.digestion(), mass.mostBare(), segment, vocabulary, meter, memory);
    }

    long weight(int position) {
        return ofBytes.length > 0 ? ofBytes[symbols.get(position)] : weights[places.of(symbols.get(position)) + 1];
    }

    /** The weight of each code, for a text of at most 256 letters. */
    long[] byCode() {
        return ofBytes;
    }

    /** Whether the enzyme leaves a window, whose letters alone weigh so much, and some changes bring it within the bounds. */
    boolean matches(Mass mass, int start, int end, long bare) {

        int first = variants.below(mass.least() - bare);
        meter.spend(1 + variants.size() / Long.SIZE);
        return first < variants.size()
                && variants.shift(first) <= mass.most() - bare
                && (sites == null || sites.leaves(start, end))
                && variants.anyFits(first, mass.most() - bare, stock(start, end), ends(start, end));
    }

    private int ends(int start, int end) {
        return ends(symbols.get(start), symbols.get(end - 1), start, end);
    }

    /** The terminal changes that suit a window, whose first and last codes have weights. */
    int ends(int first, int last, int start, int end) {
        if (!hasEnds) {
            return 0;
        }
        MassTable.Ends ends = table.ends();
        int left = ends.byLetter().getInt(places.of(first)) & ends.left();
        int right = ends.byLetter().getInt(places.of(last)) & ~ends.left();
        return ((left & ends.ofChain()) == 0 || chains.begins(start) ? left : left & ~ends.ofChain())
                | ((right & ends.ofChain()) == 0 || chains.ends(start, end) ? right : right & ~ends.ofChain());
    }

    private long stock(int start, int end) {
        long stock = 0;
        for (int i = 0; i < groupCounts.size(); i++) {
            stock += variants.stock(i, (int) groupCounts.get(i).in(start, end));
        }
        return stock;
    }

    /** For a window that matches. */
    public Weighed weigh(Mass mass, int start, int end) {
        long bare = 0;
        for (int at = start; at < end; at++) {
            bare += weight(at);
            meter.spend(1);
        }
        long stock = stock(start, end);
        int ends = ends(start, end);
        List<Weighed> within = new ArrayList<>(1);
        for (int i = variants.below(mass.least() - bare), last = variants.below(mass.most() - bare + 1);
                i < last;
                i++) {
            meter.spend(1);
            if (variants.fits(i, stock, ends)) {
                Variant variant = variants.get(i);
                BigDecimal own = mass.massOf(bare + variant.shift());
                within.add(new Weighed(own, own.subtract(mass.value()), variant));
            }
        }
        return Collections.min(within, Weighed.BEST_FIRST);
    }
}
