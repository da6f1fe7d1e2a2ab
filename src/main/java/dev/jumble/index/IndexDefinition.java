package dev.jumble.index;

import dev.jumble.index.binary.BinaryIndex;
import dev.jumble.index.jumbled.Layout;
import dev.jumble.index.kencoding.KEncoder;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Text;
import org.jspecify.annotations.Nullable;

/** Which index to build. Equal definitions give equal indexes, and have one id. */
public sealed interface IndexDefinition {
    /** Lower-case letters, digits and dashes. Stored definitions are found by it, so it must stay as it is. */
    String id();

    /**
     * Checks that the index suits the text, and sizes it up.
     *
     * @param availableBytes what a layout that is left to choose should stay well within
     */
    IndexPlan plan(Text text, long availableBytes);

    record KEncoded(int k) implements IndexDefinition {
        public KEncoded {
            Refusal.requireOrMore("k", k, 1);
        }

        @Override
        public String id() {
            return "k-encoding-" + k;
        }

        @Override
        public IndexPlan plan(Text text, long availableBytes) {
            return KEncoder.plan(text, k);
        }
    }

    /** A vector with more than {@code heavyThreshold} occurrences is heavy; null leaves the choice to each layer. */
    record Jumbled(int maxLength, Layers layers, @Nullable Integer heavyThreshold, Construction construction)
            implements IndexDefinition {
        public static final int DEFAULT_MAX_LENGTH = 256;

        public enum Construction {
            AUTO,
            SIMPLE,
            PACKED
        }

        public Jumbled {
            Refusal.requireOrMore("maxLength", maxLength, 1);
            if (heavyThreshold != null) {
                Refusal.requireOrMore("heavyThreshold", heavyThreshold, 0);
            }
        }

        @Override
        public String id() {
            return "jumbled-" + maxLength + layers.idSuffix() + (heavyThreshold == null ? "" : "-t" + heavyThreshold)
                    + (construction == Construction.AUTO
                            ? ""
                            : construction == Construction.SIMPLE ? "-simple" : "-packed");
        }

        @Override
        public IndexPlan plan(Text text, long availableBytes) {
            return Layout.plan(text, this, availableBytes);
        }
    }

    /** With a null {@code maxLength}, it covers all lengths. */
    record Binary(@Nullable Integer maxLength) implements IndexDefinition {
        public Binary {
            if (maxLength != null) {
                Refusal.requireOrMore("maxLength", maxLength, 1);
            }
        }

        @Override
        public String id() {
            return maxLength == null ? "binary" : "binary-" + maxLength;
        }

        @Override
        public IndexPlan plan(Text text, long availableBytes) {
            return BinaryIndex.plan(text, maxLength == null ? Integer.MAX_VALUE : maxLength);
        }
    }
}
