package dev.jumble.formula;

import dev.jumble.formula.Condition.Relation;
import dev.jumble.formula.Formula.Operator;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads formulas and conditions by recursive descent. Every refusal gives a column and a way out. */
public final class Parser {
    public static final int MAX_CHARACTERS = 4096;
    public static final int MAX_LEVELS = 32;
    public static final int MAX_MEASURES = 64;

    /** The longer signs come first. */
    private static final List<Map.Entry<String, Relation>> RELATIONS = List.of(
            Map.entry("<=", Relation.AT_MOST),
            Map.entry(">=", Relation.AT_LEAST),
            Map.entry("!=", Relation.UNEQUAL),
            Map.entry("==", Relation.EQUAL),
            Map.entry("<", Relation.LESS),
            Map.entry(">", Relation.GREATER),
            Map.entry("=", Relation.EQUAL));

    private static final String TERMS =
            "Write a number, a letter, [letters], length, lowercase, word(), distinct(), entropy(), abs(), min(), max() or log2().";
    private static final String SHARES =
            "A % is a share of length, and may only be one whole side of a test whose other side has no division,"
                    + " as in [GC] >= 70%. Elsewhere write 0.7.";

    private static final Pattern GROUP = Pattern.compile("\\[([^\\]]*+)]");

    private final FormulaReader source;
    private final Spelling spelling;
    private final Set<Measure> measures = new HashSet<>();
    private int level;

    /** Parentheses may hold a formula or a condition, so which it is shows only after it is read. */
    private record Parsed(
            int position,
            @Nullable Formula formula,
            @Nullable Condition condition,
            boolean isShare) {
        Parsed(int position, Formula formula) {
            this(position, formula, null, false);
        }
    }

    private Parser(String text, String field, Spelling spelling) {
        source = new FormulaReader(text, field);
        this.spelling = spelling;
        if (text.codePointCount(0, text.length()) > MAX_CHARACTERS) {
            throw source.fault(
                    text.offsetByCodePoints(0, MAX_CHARACTERS),
                    "A formula may have " + MAX_CHARACTERS + " characters. Shorten it.");
        }
    }

    /** Reads a formula, and blames the field for its faults. */
    public static Formula formula(String text, String field, Spelling spelling) {
        Parser parser = new Parser(text, field, spelling);
        return parser.number(parser.whole());
    }

    public static Condition condition(String text, String field, Spelling spelling) {
        Parser parser = new Parser(text, field, spelling);
        return parser.condition(parser.whole());
    }

    private Parsed whole() {
        Parsed parsed = either();
        if (!source.isAtEnd()) {
            throw source.unexpected("Join numbers with + - * /, and tests with the words and, or.");
        }
        return parsed;
    }

    private Formula number(Parsed parsed) {
        if (parsed.formula == null || parsed.isShare) {
            throw source.fault(
                    parsed.position,
                    parsed.isShare ? SHARES : "This is a test, and a number is needed here. Leave out the comparison.");
        }
        return parsed.formula;
    }

    private Condition condition(Parsed parsed) {
        if (parsed.condition == null) {
            throw source.fault(
                    parsed.position, "This is a number, and a test is needed here. Compare it, as in [GC] >= 70.");
        }
        return parsed.condition;
    }

    private Parsed either() {
        return joined("or", () -> joined("and", this::test));
    }

    private Parsed joined(String word, Supplier<Parsed> part) {
        Parsed first = part.get();
        List<Condition> parts = new ArrayList<>();
        while (source.takesWord(word)) {
            if (parts.isEmpty()) {
                parts.add(condition(first));
            }
            parts.add(condition(part.get()));
        }
        return parts.isEmpty()
                ? first
                : new Parsed(first.position, null, new Condition.Joined(word.equals("and"), parts), false);
    }

    private Parsed test() {
        Parsed left = sum();
        Relation relation = relation();
        if (relation == null) {
            return left;
        }
        Parsed right = sum();
        int after = source.position();
        if (relation() != null) {
            throw source.fault(after, "A test compares just two sides. Write two tests, as in 3 < G and G < 7.");
        }
        return new Parsed(
                left.position, null, new Condition.Test(side(left, right), relation, side(right, left)), false);
    }

    private @Nullable Relation relation() {
        for (Map.Entry<String, Relation> sign : RELATIONS) {
            if (source.takes(sign.getKey())) {
                return sign.getValue();
            }
        }
        return null;
    }

    private Formula side(Parsed side, Parsed other) {
        if (!side.isShare) {
            return number(side);
        }
        if (number(other)
                .nodes()
                .anyMatch(node ->
                        node instanceof Formula.Operation operation && operation.operator() == Operator.DIVIDE)) {
            throw source.fault(side.position, SHARES);
        }
        return Objects.requireNonNull(side.formula);
    }

    private Parsed sum() {
        return chain(
                "+",
                Operator.ADD,
                "-",
                Operator.SUBTRACT,
                () -> chain("*", Operator.MULTIPLY, "/", Operator.DIVIDE, this::signed));
    }

    /** Operands under an operator and its inverse. The tree is balanced, so that a long chain is not a deep one. */
    private Parsed chain(
            String sign, Operator operator, String inverseSign, Operator inverse, Supplier<Parsed> operand) {
        Parsed first = operand.get();
        if (!source.sees(sign) && !source.sees(inverseSign)) {
            return first;
        }
        List<Formula> plain = new ArrayList<>(List.of(number(first)));
        List<Formula> inverted = new ArrayList<>();
        for (boolean isPlain; (isPlain = source.takes(sign)) || source.takes(inverseSign); ) {
            (isPlain ? plain : inverted).add(number(operand.get()));
        }
        Formula joined = balanced(operator, plain);
        return new Parsed(
                first.position,
                inverted.isEmpty() ? joined : new Formula.Operation(inverse, joined, balanced(operator, inverted)));
    }

    private static Formula balanced(Operator operator, List<Formula> operands) {
        int half = operands.size() / 2;
        return half == 0
                ? operands.get(0)
                : new Formula.Operation(
                        operator,
                        balanced(operator, operands.subList(0, half)),
                        balanced(operator, operands.subList(half, operands.size())));
    }

    private Parsed signed() {
        int position = source.position();
        if (source.takes("-")) {
            return new Parsed(
                    position,
                    new Formula.Operation(
                            Operator.SUBTRACT, new Formula.Constant(Fraction.ZERO), number(nested(this::signed))));
        }
        return source.takes("+") ? new Parsed(position, number(nested(this::signed))) : term();
    }

    private Parsed nested(Supplier<Parsed> inside) {
        if (++level > MAX_LEVELS) {
            throw source.fault(
                    source.position(), "A formula may have " + MAX_LEVELS + " levels. Use fewer parentheses.");
        }
        Parsed parsed = inside.get();
        level--;
        return parsed;
    }

    private Parsed term() {
        int position = source.position();
        if (source.takes("(")) {
            Parsed inside = nested(this::either);
            source.expect(")", "Close the parenthesis.");
            return inside;
        }
        BigDecimal number = source.number();
        if (number != null) {
            return source.takes("%")
                    ? new Parsed(
                            position,
                            new Formula.Operation(
                                    Operator.MULTIPLY,
                                    new Formula.Constant(Fraction.of(number.movePointLeft(2))),
                                    new Formula.Length()),
                            null,
                            true)
                    : new Parsed(position, new Formula.Constant(Fraction.of(number)));
        }
        Formula term = source.takes("[")
                ? measured(position, new Measure.Total(symbolsUpTo(']', position)))
                : source.sees("\"") ? letter(position, source.quoted()) : named(position, source.name());
        if (source.sees("%")) {
            throw source.fault(source.position(), SHARES);
        }
        return new Parsed(position, term);
    }

    private Formula named(int position, String name) {
        if (name.isEmpty()) {
            throw source.unexpected(TERMS);
        }
        if (source.takes("(")) {
            return call(position, name);
        }
        return switch (name) {
            case "length" -> new Formula.Length();
            case "lowercase" -> spelling.hasTokens() ? letter(position, name) : lowerCase(position);
            case "word", "distinct", "entropy", "abs", "min", "max", "log2" ->
                throw source.fault(position, name + " needs parentheses, as in " + name + "(...).");
            case "and", "or" -> throw source.fault(position, "A test is missing before " + name + ". " + TERMS);
            default -> letter(position, name);
        };
    }

    private Formula lowerCase(int position) {
        if (!spelling.alphabet().isSequence()) {
            throw source.fault(
                    position,
                    "lowercase counts the soft mask of dna, rna or protein. In prose, name the letters, as in [abc].");
        }
        return measured(position, new Measure.LowerCase());
    }

    private Formula letter(int position, String typed) {
        boolean isOne = spelling.hasTokens()
                || Alphabet.normalize(typed, false).codePoints().count() == 1;
        IntList letters = isOne ? letters(typed, position) : IntList.of();
        if (letters.size() != 1) {
            String shown = Refusal.quote(typed);
            shown = shown.substring(1, shown.length() - 1);
            throw source.fault(
                    position,
                    "'" + shown + "' is not one letter. Write [" + shown
                            + "] for the count of all its letters, or word(" + shown + ") for its occurrences.");
        }
        return measured(position, new Measure.Total(letters));
    }

    private Formula call(int position, String name) {
        if (name.equals("word")) {
            List<IntList> places = places(position);
            return measured(position, places.size() == 1 ? new Measure.Total(places.get(0)) : new Measure.Word(places));
        }
        Formula called = switch (name) {
            case "distinct" ->
                measured(
                        position,
                        source.takes("[")
                                ? new Measure.DistinctLetters(symbolsUpTo(']', position))
                                : new Measure.DistinctFactors(factorLength()));
            case "entropy" -> measured(position, new Measure.Entropy(factorLength()));
            case "abs" -> new Formula.Abs(number(nested(this::either)));
            case "log2" -> new Formula.Log2(number(nested(this::either)));
            case "min" -> balanced(Operator.MIN, arguments());
            case "max" -> balanced(Operator.MAX, arguments());
            default ->
                throw source.fault(position, Refusal.quote(name) + " is no function; a product needs its *. " + TERMS);
        };
        source.expect(")", "Close the parenthesis of " + name + ".");
        return called;
    }

    private List<Formula> arguments() {
        List<Formula> arguments = new ArrayList<>(List.of(number(nested(this::either))));
        source.expect(",", "min and max take two numbers or more, with commas between them.");
        do {
            arguments.add(number(nested(this::either)));
        } while (source.takes(","));
        return arguments;
    }

    private int factorLength() {
        int position = source.position();
        BigDecimal length = source.sees(")") ? BigDecimal.ONE : source.number();
        if (length == null
                || length.signum() == 0
                || length.stripTrailingZeros().scale() > 0
                || length.compareTo(BigDecimal.valueOf(Measure.LONGEST_FACTOR)) > 0) {
            throw source.fault(
                    position,
                    "Give the length of the factors as a whole number from 1 to " + Measure.LONGEST_FACTOR + ".");
        }
        return length.intValue();
    }

    /** In a sequence, brackets allow any of their letters at one place. In other texts they are symbols. */
    private List<IntList> places(int position) {
        String typed = source.symbolsUpTo(')', spelling.hasTokens() ? " " : "");
        List<IntList> places = new ArrayList<>();
        int at = 0;
        for (Matcher group = GROUP.matcher(typed); spelling.alphabet().isSequence() && group.find(); at = group.end()) {
            addEach(typed.substring(at, group.start()), position, places);
            places.add(letters(group.group(1), position));
        }
        addEach(typed.substring(at), position, places);
        return places.isEmpty() ? List.of(letters(typed, position)) : places;
    }

    private void addEach(String typed, int position, List<IntList> places) {
        if (!typed.isEmpty() && !(typed.isBlank() && spelling.alphabet().isSequence())) {
            letters(typed, position).forEach((int letter) -> places.add(IntList.of(letter)));
        }
    }

    private IntList symbolsUpTo(char closing, int position) {
        return letters(source.symbolsUpTo(closing, spelling.hasTokens() ? " " : ""), position);
    }

    private IntList letters(String typed, int position) {
        try {
            return IntArrayList.wrap(spelling.letters(typed));
        } catch (Refusal refusal) {
            throw source.fault(position, refusal.detail());
        }
    }

    private Formula measured(int position, Measure measure) {
        if (measures.add(measure) && measures.size() > MAX_MEASURES) {
            throw source.fault(
                    position, "A formula may have " + MAX_MEASURES + " different counts. Join letters in brackets.");
        }
        return new Formula.Measured(measure);
    }
}
