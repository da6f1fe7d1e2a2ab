package dev.jumble.search;

import dev.jumble.index.TextIndex;
import dev.jumble.text.Text;
import java.util.List;

/** A text and the indexes that were ready when a search began. */
public record IndexedText(Text text, List<TextIndex> indexes) {}
