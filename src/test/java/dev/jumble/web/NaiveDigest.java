package dev.jumble.web;

import dev.jumble.Samples;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every form of every peptide, by the manual's words. Weights are whole numbers, so windows lie just on the bounds. */
record NaiveDigest(
        Map<Character, Integer> weights,
        List<Mod> mods,
        int maxVariable,
        List<String> cleavage,
        int missed,
        boolean semi,
        boolean clips) {
    private static final int LONGEST = 9;

    record Mod(String name, int mass, String letters, String at, boolean fixed) {}

    /** A window with one choice of variable changes, by their sorted names. */
    record Form(int start, int end, int mass, List<String> names) {}

    /** No window beyond {@link #LONGEST} weighs less than 700. */
    static NaiveDigest random(Random random, String letters, boolean protein) {
        Map<Character, Integer> weights = new TreeMap<>();
        letters.chars().forEach(letter -> weights.put((char) letter, 100 + random.nextInt(40)));
        List<Mod> mods = new ArrayList<>();
        for (int left = random.nextInt(6); left > 0; left--) {
            String at = List.of("anywhere", "anywhere", "peptide-n", "peptide-c", "protein-n", "protein-c")
                    .get(random.nextInt(6));
            boolean anywhere = at.equals("anywhere");
            boolean fixed = random.nextInt(3) == 0;
            mods.add(new Mod(
                    "m" + random.nextInt(4),
                    anywhere && fixed ? random.nextInt(9) : random.nextInt(120) - 60,
                    Samples.word(random, random.nextInt(anywhere ? 1 : 0, 3), letters),
                    at,
                    fixed));
        }
        List<String> cleavage = random.nextInt(3) == 0
                ? List.of()
                : List.of(
                        Samples.word(random, 2, letters),
                        Samples.word(random, random.nextInt(2), letters),
                        Samples.word(random, random.nextInt(2), letters));
        return new NaiveDigest(
                weights,
                mods,
                random.nextInt(4),
                cleavage,
                random.nextInt(3),
                random.nextInt(3) == 0,
                protein && random.nextBoolean());
    }

    /** The fields of {@code mass}. */
    String json() {
        return "'weights': " + weights.toString().replaceAll("(\\w)=", "'$1': ") + ", 'maxVariable': " + maxVariable
                + ", 'clipMethionine': " + clips + ", 'modifications': "
                + mods.stream()
                        .map(mod -> "{'name': '%s', 'mass': %d, 'letters': '%s', 'at': '%s', 'fixed': %b}"
                                .formatted(mod.name, mod.mass, mod.letters, mod.at, mod.fixed))
                        .toList()
                + (cleavage.isEmpty()
                        ? ""
                        : ", 'cleavage': {'after': '%s', 'notBefore': '%s', 'before': '%s'}"
                                        .formatted(cleavage.toArray())
                                + ", 'missedCleavages': " + missed + ", 'semi': " + semi);
    }

    List<Form> forms(String record) {
        List<Form> forms = new ArrayList<>();
        int offset = 0;
        for (String chain : record.split("\\*", -1)) {
            for (int start = 0; start < chain.length(); start++) {
                for (int end = start + 1;
                        end <= Math.min(chain.length(), start + LONGEST) && weights.containsKey(chain.charAt(end - 1));
                        end++) {
                    if (isLeft(chain, start, end)) {
                        forms.addAll(forms(chain, start, end, offset));
                    }
                }
            }
            offset += chain.length() + 1;
        }
        return forms;
    }

    private boolean begins(String chain, int at) {
        return at == 0 || (at == 1 && clips && chain.startsWith("M"));
    }

    private boolean isCut(String chain, int at) {
        return (cleavage.get(0).indexOf(chain.charAt(at - 1)) >= 0
                        && cleavage.get(1).indexOf(chain.charAt(at)) < 0)
                || cleavage.get(2).indexOf(chain.charAt(at)) >= 0;
    }

    private boolean isLeft(String chain, int start, int end) {
        if (cleavage.isEmpty()) {
            return true;
        }
        boolean opens = begins(chain, start) || isCut(chain, start);
        boolean closes = end == chain.length() || isCut(chain, end);
        return (semi ? opens || closes : opens && closes)
                && IntStream.range(start + 1, end)
                                .filter(at -> isCut(chain, at))
                                .count()
                        <= missed;
    }

    private Set<Form> forms(String chain, int start, int end, int offset) {
        int bare = chain.substring(start, end)
                .chars()
                .map(letter -> weights.get((char) letter))
                .sum();
        Set<Form> forms = Set.of(new Form(offset + start, offset + end, bare, List.of()));
        for (int at = start; at < end; at++) {
            forms = changed(forms, chain.charAt(at), "anywhere");
        }
        forms = changed(forms, chain.charAt(start), begins(chain, start) ? "p.*-n" : "peptide-n");
        return changed(forms, chain.charAt(end - 1), end == chain.length() ? "p.*-c" : "peptide-c");
    }

    /** One place gets all its fixed changes, and at most one variable one. */
    private Set<Form> changed(Set<Form> forms, char letter, String sites) {
        List<Mod> open = mods.stream()
                .filter(mod -> mod.at.matches(sites) && (mod.letters.isEmpty() || mod.letters.indexOf(letter) >= 0))
                .toList();
        int fixed = open.stream().filter(Mod::fixed).mapToInt(Mod::mass).sum();
        Set<Form> changed = new HashSet<>();
        for (Form form : forms) {
            changed.add(new Form(form.start, form.end, form.mass + fixed, form.names));
            for (Mod mod : open) {
                if (!mod.fixed && form.names.size() < maxVariable) {
                    List<String> names = Stream.concat(form.names.stream(), Stream.of(mod.name))
                            .sorted()
                            .toList();
                    changed.add(new Form(form.start, form.end, form.mass + fixed + mod.mass, names));
                }
            }
        }
        return changed;
    }
}
