package dev.jumble.formula;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Tests of formulas, joined by {@code and} and {@code or}. */
public sealed interface Condition {
    enum Relation {
        LESS,
        AT_MOST,
        EQUAL,
        UNEQUAL,
        AT_LEAST,
        GREATER;

        /** Rounded sides that are this close are equal. */
        public static final double TOLERANCE = 1e-9;

        /** What holds with the sides exchanged. */
        public Relation mirrored() {
            return switch (this) {
                case LESS -> GREATER;
                case AT_MOST -> AT_LEAST;
                case EQUAL, UNEQUAL -> this;
                case AT_LEAST -> AT_MOST;
                case GREATER -> LESS;
            };
        }

        /** Given the sign of the left side less the right. */
        public boolean holds(int sign) {
            return switch (this) {
                case LESS -> sign < 0;
                case AT_MOST -> sign <= 0;
                case EQUAL -> sign == 0;
                case UNEQUAL -> sign != 0;
                case AT_LEAST -> sign >= 0;
                case GREATER -> sign > 0;
            };
        }

        /** For rounded sides. It never holds of NaN. */
        public boolean holds(double left, double right) {
            double gap = left - right;
            return !Double.isNaN(gap) && holds(gap > TOLERANCE ? 1 : gap < -TOLERANCE ? -1 : 0);
        }
    }

    /** The same with other measures. */
    Condition map(UnaryOperator<Measure> measures);

    Stream<Test> tests();

    default Stream<Measure> measures() {
        return tests().flatMap(test -> Stream.concat(test.left.measures(), test.right.measures()));
    }

    boolean holds(Predicate<Test> tests);

    record Test(Formula left, Relation relation, Formula right) implements Condition {

        @Override
        public Condition map(UnaryOperator<Measure> measures) {
            return new Test(left.map(measures), relation, right.map(measures));
        }

        @Override
        public Stream<Test> tests() {
            return Stream.of(this);
        }

        @Override
        public boolean holds(Predicate<Test> tests) {
            return tests.test(this);
        }
    }

    /** Parts of which all must hold, or else any. */
    record Joined(boolean all, List<Condition> parts) implements Condition {

        @Override
        public Condition map(UnaryOperator<Measure> measures) {
            return new Joined(
                    all, parts.stream().map(part -> part.map(measures)).toList());
        }

        @Override
        public Stream<Test> tests() {
            return parts.stream().flatMap(Condition::tests);
        }

        @Override
        public boolean holds(Predicate<Test> tests) {
            for (Condition part : parts) {
                if (part.holds(tests) != all) {
                    return !all;
                }
            }
            return all;
        }
    }
}
