package dev.jumble.index;

import dev.jumble.limits.Refusal;

/** How a jumbled index divides the lengths into layers. A wider layer is smaller and slower. */
public sealed interface Layers {
    /** What sets this choice apart in an index's id. */
    String idSuffix();

    /** Widths chosen from the text's own counts. */
    record Auto() implements Layers {
        @Override
        public String idSuffix() {
            return "";
        }
    }

    /** A published layout. The lengths fall into ranges, and a range's layers start at the multiples of its width. */
    sealed interface Published extends Layers {
        /** The last length of the range that holds a length. */
        int rangeEnd(int length, int maxLength);

        int width(int rangeEnd);
    }

    /** Theorem 3.8, cut off as in Lemma 4.1: one width throughout. */
    record Fixed(int layerWidth) implements Published {
        public Fixed {
            Refusal.requireOrMore("layerWidth", layerWidth, 1);
        }

        @Override
        public String idSuffix() {
            return "-fixed" + layerWidth;
        }

        @Override
        public int rangeEnd(int length, int maxLength) {
            return maxLength;
        }

        @Override
        public int width(int rangeEnd) {
            return layerWidth;
        }
    }

    /** Theorem 4.2: lengths up to each power of two k have the width k^delta. */
    record Power(double delta) implements Published {
        public Power {
            if (!(delta > 0 && delta < 1)) {
                throw Refusal.invalid("delta", "delta must be above 0 and below 1, not " + delta + ".");
            }
        }

        @Override
        public String idSuffix() {
            return "-power" + Long.toString(Double.doubleToLongBits(delta), Character.MAX_RADIX);
        }

        @Override
        public int rangeEnd(int length, int maxLength) {
            return (int) Math.min(maxLength, Long.highestOneBit(2L * length - 1));
        }

        @Override
        public int width(int rangeEnd) {
            return (int) Math.pow(rangeEnd, delta);
        }
    }

    /** Theorem 4.3: lengths up to each k = 2^2^i have the width log k / (log log k)^2, rounded up. */
    record Polylog() implements Published {
        @Override
        public String idSuffix() {
            return "-polylog";
        }

        @Override
        public int rangeEnd(int length, int maxLength) {
            long end = 2;
            while (end < length) {
                end *= end;
            }
            return (int) Math.min(maxLength, end);
        }

        @Override
        public int width(int rangeEnd) {
            double log = Math.log(rangeEnd) / Math.log(2);
            double logLog = Math.max(1, Math.log(log) / Math.log(2));
            return (int) Math.max(1, Math.ceil(log / (logLog * logLog) - 1e-9));
        }
    }
}
