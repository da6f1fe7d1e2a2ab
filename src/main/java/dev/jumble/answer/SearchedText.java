package dev.jumble.answer;

import dev.jumble.limits.Allowance;
import dev.jumble.request.MassReader;
import dev.jumble.search.DerivedTexts;
import dev.jumble.search.IndexedText;

/** One text as a request's queries find it, with what they make of it once for all. Threads may share it. */
record SearchedText(IndexedText indexed, MassReader masses, DerivedTexts derived) {
    SearchedText(IndexedText indexed, Allowance shared) {
        this(indexed, new MassReader(indexed.text().alphabet(), shared), new DerivedTexts(indexed.text(), shared));
    }
}
