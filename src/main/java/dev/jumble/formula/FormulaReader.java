package dev.jumble.formula;

import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The text of a formula, read from left to right. It knows columns, and so makes the refusals. */
final class FormulaReader {
    private final String text;
    private final String field;
    private int at;

    FormulaReader(String text, String field) {
        this.text = text;
        this.field = field;
    }

    /** Where the next thing that is not white space begins. */
    int position() {
        while (at < text.length() && Alphabet.isSpace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    boolean isAtEnd() {
        return position() == text.length();
    }

    boolean sees(String sign) {
        return text.startsWith(sign, position());
    }

    boolean takes(String sign) {
        boolean seen = sees(sign);
        at += seen ? sign.length() : 0;
        return seen;
    }

    void expect(String sign, String advice) {
        if (!takes(sign)) {
            throw unexpected(advice);
        }
    }

    /** Takes a whole word, in either case. */
    boolean takesWord(String word) {
        int start = position();
        if (name().equalsIgnoreCase(word)) {
            return true;
        }
        at = start;
        return false;
    }

    /** Takes a letter and the letters and digits after it; empty if no letter is next. */
    String name() {
        int start = position();
        while (at < text.length()
                && (at == start ? Character.isLetter(text.codePointAt(at)) : continuesName(text.codePointAt(at)))) {
            at += Character.charCount(text.codePointAt(at));
        }
        return text.substring(start, at);
    }

    private static boolean continuesName(int point) {
        return Character.isLetterOrDigit(point)
                || point == '_'
                || Character.getType(point) == Character.NON_SPACING_MARK;
    }

    /** Takes digits with at most one point, or nothing if no digit is among them. */
    @Nullable
    BigDecimal number() {
        int start = position();
        int end = digitsFrom(start);
        end = text.startsWith(".", end) ? digitsFrom(end + 1) : end;
        if (end == start || text.substring(start, end).equals(".")) {
            return null;
        }
        at = end;
        return new BigDecimal(text.substring(start, end));
    }

    private int digitsFrom(int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    /** Takes all up to a closing sign, and that sign. Quoted strings lose their quotes, and get {@code gap} on both sides. */
    String symbolsUpTo(char closing, String gap) {
        int opening = at - 1;
        StringBuilder symbols = new StringBuilder();
        while (at < text.length() && text.charAt(at) != closing) {
            if (text.charAt(at) == '"') {
                symbols.append(gap).append(quoted()).append(gap);
            } else {
                symbols.append(text.charAt(at++));
            }
        }
        if (at == text.length()) {
            throw fault(opening, "This is never closed. Add '" + closing + "'.");
        }
        at++;
        return symbols.toString();
    }

    /** Takes a string in double quotes, in which a backslash makes the next character plain. */
    String quoted() {
        int opening = at++;
        StringBuilder string = new StringBuilder();
        for (; at < text.length() && text.charAt(at) != '"'; at++) {
            at += text.charAt(at) == '\\' && at + 1 < text.length() ? 1 : 0;
            string.append(text.charAt(at));
        }
        if (at == text.length()) {
            throw fault(
                    opening,
                    "This string is never closed. Add a double quote; one that is a symbol is written \"\\\"\".");
        }
        at++;
        return string.toString();
    }

    Refusal unexpected(String advice) {
        return isAtEnd()
                ? fault(at, "It ends too soon. " + advice)
                : fault(at, Refusal.quote(Character.toString(text.codePointAt(at))) + " cannot stand here. " + advice);
    }

    /** Columns count code points from 1. */
    Refusal fault(int position, String detail) {
        int dot = field.indexOf('.');
        return Refusal.invalid(
                dot < 0 ? field : field.substring(0, dot),
                field + ", column " + (text.codePointCount(0, position) + 1) + ": " + detail);
    }
}
