package dev.jumble.formula;

import dev.jumble.text.Alphabet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;

/** Something that is counted in a window. Symbols are given as letters. */
public sealed interface Measure {
    /** The longest factors of {@code distinct} and {@code entropy}. */
    int LONGEST_FACTOR = 32;

    interface Cases<R> {
        R letters(IntList letters);

        R word(List<IntList> places);

        R distinctLetters(IntList letters);

        R distinctFactors(int length);

        R entropy(int length);

        R lowerCase();
    }

    <R> R match(Cases<R> cases);

    /** What has this value in a window just when this has it in the window's reverse complement. */
    default Measure reverseComplement(Alphabet alphabet) {
        return this;
    }

    /** The letters that it names. */
    default IntList letters() {
        return IntList.of();
    }

    private static IntList set(IntList letters) {
        return IntArrayList.toList(letters.intStream().sorted().distinct());
    }

    private static IntList complements(IntList letters, Alphabet alphabet) {
        return IntArrayList.toList(letters.intStream().map(alphabet::complement));
    }

    /** How many symbols are any of these. */
    record Total(@Override IntList letters) implements Measure {
        public Total {
            letters = set(letters);
        }

        @Override
        public <R> R match(Cases<R> cases) {
            return cases.letters(letters);
        }

        @Override
        public Measure reverseComplement(Alphabet alphabet) {
            return new Total(complements(letters, alphabet));
        }
    }

    /** The occurrences of a word that lie wholly inside, overlapping ones too. Each of its places allows some letters. */
    record Word(List<IntList> places) implements Measure {
        public Word {
            places = places.stream().map(Measure::set).toList();
        }

        @Override
        public <R> R match(Cases<R> cases) {
            return cases.word(places);
        }

        @Override
        public IntList letters() {
            return IntArrayList.toList(places.stream().flatMapToInt(IntList::intStream));
        }

        @Override
        public Measure reverseComplement(Alphabet alphabet) {
            return new Word(IntStream.range(0, places.size())
                    .mapToObj(i -> complements(places.get(places.size() - 1 - i), alphabet))
                    .toList());
        }
    }

    /** How many of these occur. */
    record DistinctLetters(@Override IntList letters) implements Measure {
        public DistinctLetters {
            letters = set(letters);
        }

        @Override
        public <R> R match(Cases<R> cases) {
            return cases.distinctLetters(letters);
        }

        @Override
        public Measure reverseComplement(Alphabet alphabet) {
            return new DistinctLetters(complements(letters, alphabet));
        }
    }

    record DistinctFactors(int length) implements Measure {
        @Override
        public <R> R match(Cases<R> cases) {
            return cases.distinctFactors(length);
        }
    }

    /** How many letters of a sequence were lower case in its file. */
    record LowerCase() implements Measure {
        @Override
        public <R> R match(Cases<R> cases) {
            return cases.lowerCase();
        }
    }

    /** In bits. It is the one measure that is no whole number. */
    record Entropy(int length) implements Measure {
        @Override
        public <R> R match(Cases<R> cases) {
            return cases.entropy(length);
        }
    }
}
