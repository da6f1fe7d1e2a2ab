package dev.jumble.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.RandomFormulas;
import dev.jumble.Samples;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Gauges;
import dev.jumble.formula.Parser;
import dev.jumble.formula.Tabulator;
import dev.jumble.formula.Value;
import dev.jumble.formula.ValueBlock;
import dev.jumble.formula.ValueColumns;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Letters;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextBuilder;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the digits that a sheet writes to those of {@link Gauges#value}, which come from the running JDK. */
class SheetTest {

    private static String taken(Sheet sheet) {
        return StandardCharsets.UTF_8.decode(sheet.take()).toString();
    }

    @Property(tries = 200)
    void wholeNumbersAreWrittenPlainly(@ForAll long seed) {
        Random random = new Random(seed);
        for (long power = 1; power < 10_000_000_000_000_000L; power *= 10) {
            for (long number : List.of(power - 1, power, random.nextLong(10 * power))) {
                assertThat(taken(new Sheet().append(number))).isEqualTo(Long.toString(number));
            }
        }
    }

    @Property(tries = 400)
    void blocksOfValuesHaveTheDigitsOfSingleWindows(@ForAll long seed) {
        Random random = new Random(seed);
        String[] records =
                Stream.generate(() -> Samples.patchyBases(random)).limit(3).toArray(String[]::new);
        Text text = Samples.text(
                new TextBuilder(Allowance.UNLIMITED, random.nextBoolean() ? 4000 : 1200), Alphabet.DNA, records);
        RandomFormulas maker = new RandomFormulas(
                random, List.of(records[0].toUpperCase(Locale.ROOT).split("")), "");
        String scale = BigDecimal.ONE.movePointRight(random.nextInt(-12, 18)).toPlainString();
        String rounded = maker.rounded().text();
        Map<String, Formula> formulas = new LinkedHashMap<>();
        for (String typed : List.of(
                maker.exact(random.nextInt(4)).text(),
                maker.exact(1).text() + " * " + scale,
                "(G - lowercase) / length * " + scale,
                "A / (C - G) + T / (C - G)",
                rounded,
                "abs(" + rounded + ") * " + scale,
                rounded + " - " + maker.rounded().text(),
                "log2(entropy()) - 1",
                "log2(length * 3) - log2(3) - log2(length)",
                "log2(" + maker.exact(1).text() + ")")) {
            formulas.put(typed, Parser.formula(typed, "values", new Letters(text).spelling()));
        }
        Tabulator tabulator = new Tabulator(
                new ValueColumns(formulas, null, false, false), text, 20, Samples.meter(), Allowance.UNLIMITED);
        ValueCells plain = cells(true);
        ValueCells json = cells(false);
        for (int block = 0; block < 4; block++) {
            List<Region> windows = Stream.generate(() -> window(random, text))
                    .limit(1 + random.nextInt(tabulator.capacity()))
                    .toList();
            for (int row = 0; row < windows.size(); row++) {
                tabulator.place(row, windows.get(row).from(), windows.get(row).to());
            }
            tabulator.compute(windows.size());
            for (int row = 0; row < windows.size(); row++) {
                check(tabulator.values(), row, formulas, text, windows.get(row), List.of(plain, json));
            }
        }
    }

    private static Region window(Random random, Text text) {
        int record = random.nextInt(text.records().count());
        int length = random.nextInt(random.nextBoolean() ? 9 : 600);
        long from =
                text.records().offset(record) + random.nextInt(text.records().length(record) - length + 1);
        return new Region(from, from + length);
    }

    private static ValueCells cells(boolean plain) {
        return new ValueCells(
                "NA",
                plain,
                names -> new ValueCells.Layout(names.stream().map(name -> " "), IntStream.range(0, names.size()), ""));
    }

    private static void check(
            ValueBlock values,
            int row,
            Map<String, Formula> formulas,
            Text text,
            Region window,
            List<ValueCells> writers) {
        List<String[]> written = new ArrayList<>();
        for (ValueCells cells : writers) {
            Sheet sheet = new Sheet();
            cells.write(values, row, sheet);
            written.add(taken(sheet).trim().split(" ", -1));
        }
        Segment segment = text.segmentAt(window.from());
        Gauges gauges = new Gauges(segment, text.vocabulary(), Samples.meter(), Allowance.UNLIMITED);
        for (int column = 0; column < formulas.size(); column++) {
            String typed = values.names().get(column);
            Value value = gauges.value(formulas.get(typed), (int) (window.from() - segment.offset()), (int)
                    (window.to() - segment.offset()));
            assertThat(values.isDefined(column, row)).as(typed).isEqualTo(value.isDefined());
            if (value.isDefined()) {
                BigDecimal expected = value.toDecimal();
                assertThat(values.decimal(column, row)).as(typed).isEqualTo(expected);
                assertThat(written.get(0)[column]).as(typed).isEqualTo(expected.toPlainString());
                assertThat(written.get(1)[column]).as(typed).isEqualTo(expected.toString());
            }
        }
    }
}
