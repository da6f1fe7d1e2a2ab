package dev.jumble.store;

/**
 * Which saving of a text a file holds.
 *
 * @param generation what the text's indexes belong to; not negative
 * @param checksum the file's, which tells apart the savings of one generation
 */
public record Revision(long generation, int checksum) {}
