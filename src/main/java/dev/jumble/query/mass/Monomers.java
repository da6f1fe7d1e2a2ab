package dev.jumble.query.mass;

import dev.jumble.text.Alphabet;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The masses in daltons of what each letter adds to a chain, from elemental formulas. A chain also has one water. For
 * nucleotides that makes an oligonucleotide with one terminal phosphate.
 */
public final class Monomers {
    public static final BigDecimal PROTON = new BigDecimal("1.007276466621");

    /** The mass of the commonest isotope, and the IUPAC standard atomic weight of 2007. */
    private enum Element {
        C("12", "12.0107"),
        H("1.007825032", "1.00794"),
        N("14.003074004", "14.0067"),
        O("15.994914620", "15.9994"),
        P("30.973761998", "30.973762"),
        S("31.972071174", "32.065"),
        SE("79.9165218", "78.96");

        final BigDecimal monoisotopic;
        final BigDecimal average;

        Element(String monoisotopic, String average) {
            this.monoisotopic = new BigDecimal(monoisotopic);
            this.average = new BigDecimal(average);
        }
    }

    private static final Pattern ATOMS = Pattern.compile("([A-Z][a-z]?)(\\d*)");
    private static final BigDecimal WATER = mass("H2O", false);
    private static final BigDecimal AVERAGE_WATER = mass("H2O", true);

    /** Amino acids, and nucleoside monophosphates, each less one water. */
    private static final Map<Alphabet, List<String>> FORMULAS = Map.of(
            Alphabet.PROTEIN,
            List.of(
                    "G C2H3NO",
                    "A C3H5NO",
                    "S C3H5NO2",
                    "P C5H7NO",
                    "V C5H9NO",
                    "T C4H7NO2",
                    "C C3H5NOS",
                    "L C6H11NO",
                    "I C6H11NO",
                    "J C6H11NO",
                    "N C4H6N2O2",
                    "D C4H5NO3",
                    "Q C5H8N2O2",
                    "K C6H12N2O",
                    "E C5H7NO3",
                    "M C5H9NOS",
                    "H C6H7N3O",
                    "F C9H9NO",
                    "R C6H12N4O",
                    "Y C9H9NO2",
                    "W C11H10N2O",
                    "U C3H5NOSe",
                    "O C12H19N3O2"),
            Alphabet.DNA,
            List.of("A C10H12N5O5P", "C C9H12N3O6P", "G C10H12N5O6P", "T C10H13N2O7P"),
            Alphabet.RNA,
            List.of("A C10H12N5O6P", "C C9H12N3O7P", "G C10H12N5O7P", "U C9H11N2O8P"));

    private Monomers() {}

    /** By letter. It is empty for an alphabet that is no chain of monomers. */
    public static Map<Integer, BigDecimal> of(Alphabet alphabet, boolean average) {
        Map<Integer, BigDecimal> masses = new HashMap<>();
        FORMULAS.getOrDefault(alphabet, List.of())
                .forEach(entry -> masses.put((int) entry.charAt(0), mass(entry.substring(2), average)));
        return masses;
    }

    public static BigDecimal water(boolean average) {
        return average ? AVERAGE_WATER : WATER;
    }

    /** What a terminal phosphate weighs more than a hydroxyl. */
    public static BigDecimal phosphate(boolean average) {
        return mass("HPO3", average);
    }

    private static BigDecimal mass(String formula, boolean average) {
        return ATOMS.matcher(formula)
                .results()
                .map(atoms -> {
                    Element element = Element.valueOf(atoms.group(1).toUpperCase(Locale.ROOT));
                    return (average ? element.average : element.monoisotopic)
                            .multiply(new BigDecimal(atoms.group(2).isEmpty() ? "1" : atoms.group(2)));
                })
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
