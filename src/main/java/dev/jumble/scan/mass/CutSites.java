package dev.jumble.scan.mass;

import dev.jumble.limits.Meter;
import dev.jumble.query.Extent;
import dev.jumble.query.mass.Digestion;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;

/** Where an enzyme cuts one segment. For one thread. */
final class CutSites {
    private final Digestion digestion;
    private final ChainEnds chains;
    private final boolean circular;
    private final Symbols symbols;
    private final int letters;
    private final Meter meter;

    /** 1 where it cuts, by the codes on the left and on the right. */
    private final byte[] cuts;

    /** For a sequence alphabet. */
    CutSites(
            Digestion digestion,
            ChainEnds chains,
            boolean circular,
            Segment segment,
            Vocabulary vocabulary,
            Meter meter) {
        this.digestion = digestion;
        this.meter = meter;
        this.chains = chains;
        this.circular = circular;
        symbols = segment.symbols();
        letters = vocabulary.size();
        cuts = new byte[letters * letters];
        for (int pair = 0; pair < cuts.length; pair++) {
            int left = pair / letters;
            int right = pair % letters;
            boolean cut = left == chains.stop
                    || right == chains.stop
                    || digestion.cutsBetween(vocabulary.letter(left), vocabulary.letter(right));
            cuts[pair] = (byte) (cut ? 1 : 0);
        }
    }

    /** 1 if it cuts just before a position that is inside a record, and otherwise 0. */
    private int before(int position) {
        return between(symbols.get(position - 1), symbols.get(position));
    }

    /** 1 if it cuts between two codes, and otherwise 0. */
    private int between(int left, int right) {
        return cuts[left * letters + right];
    }

    /** Lists the places of a stretch that are cut or end a line, and returns their number. */
    int list(Stretch stretch, int[] borders) {
        boolean isLine = stretch.extent != Extent.CIRCULAR;
        boolean endsLine = isLine && stretch.first + stretch.size == stretch.recordEnd;
        byte[] codes = stretch.codes;
        borders[0] = 0;
        int count = isLine && stretch.first == stretch.recordStart ? 1 : between(codes[0], codes[1]);
        for (int at = 1, last = stretch.size - (endsLine ? 1 : 0); at <= last; at++) {
            borders[count] = at;
            count += between(codes[at], codes[at + 1]);
        }
        borders[count] = stretch.size;
        return count + (endsLine ? 1 : 0);
    }

    /** Lists the places of a stretch that follow a lost methionine, and returns their number. */
    int listClipped(Stretch stretch, int[] places) {
        int count = 0;
        for (int at = 0; chains.methionine != Vocabulary.ABSENT && at < stretch.size; at++) {
            if (stretch.codes[at] == chains.methionine && chains.isClipped(stretch.first + at)) {
                places[count++] = at;
            }
        }
        return count;
    }

    /** Whether any window may start here. */
    boolean opens(int start) {
        return digestion.semi() || isBorder(start);
    }

    private boolean isBorder(int start) {
        chains.enter(start);
        return (start == chains.recordStart ? atEnds() : before(start)) == 1
                || (chains.methionine != Vocabulary.ABSENT && chains.isClipped(start));
    }

    /** 1 if the ends of the record at hand count as cut, and otherwise 0. */
    private int atEnds() {
        return circular ? between(symbols.get(chains.recordEnd - 1), symbols.get(chains.recordStart)) : 1;
    }

    boolean leaves(int start, int end) {
        int borders = (isBorder(start) ? 1 : 0) + (end >= chains.recordEnd ? atEnds() : before(end));
        if (end > chains.recordEnd || borders < (digestion.semi() ? 1 : 2)) {
            return false;
        }
        int inside = 0;
        int at = start + 1;
        while (at < end && inside <= digestion.missed()) {
            inside += before(at++);
        }
        meter.spend(at - start);
        return inside <= digestion.missed();
    }
}
