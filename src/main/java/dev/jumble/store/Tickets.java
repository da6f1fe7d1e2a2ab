package dev.jumble.store;

import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The fence between members. A ticket is a folder whose name is never used again, and its change is a rename out of that
 * folder or into it. So the file system itself fails the change once the folder is removed. {@code docs/storage.md} has
 * the argument.
 */
final class Tickets {
    private static final Pattern NAME = Pattern.compile("[a-z0-9._~-]+@[0-9a-f-]{36}");

    private final Disk disk;
    private final Path folder;

    Tickets(Disk disk, Path folder) {
        this.disk = disk;
        this.folder = folder;
    }

    Ticket issue(String id) throws IOException {
        Ticket ticket = new Ticket(FileNames.escape(prefixOf(id) + UUID.randomUUID()));
        disk.createFolder(folderOf(ticket));
        return ticket;
    }

    /** Voids all other tickets for the text. A ticket that is void itself disturbs none. */
    void voidOthers(String id, Ticket own) throws IOException {
        if (!isFor(id, own.name())) {
            throw new IllegalArgumentException("Not a ticket for " + id + ": " + Refusal.quote(own.name()));
        }
        requireValid(own);
        for (String name : disk.list(folder)) {
            if (isFor(id, name) && !name.equals(own.name())) {
                remove(folder.resolve(name));
            }
        }
    }

    void withdraw(Ticket ticket) throws IOException {
        remove(folderOf(ticket));
    }

    /** Renaming the folder away would not do: a rename that has already found it, as NFS clients have, would follow it. */
    private void remove(Path ticket) throws IOException {
        for (String name : disk.list(ticket)) {
            disk.remove(ticket.resolve(name));
        }
        try {
            disk.remove(ticket);
        } catch (DirectoryNotEmptyException holderMovedItsFileIn) {
            remove(ticket);
        }
    }

    /** Puts a finished file in the place of the target, if the ticket is valid at that instant. */
    void replace(Ticket ticket, Path finished, Path target) throws IOException {
        Path passage = folderOf(ticket).resolve("new");
        move(ticket, finished, passage);
        move(ticket, passage, target);
    }

    /** Takes the target away, if the ticket is valid at that instant. */
    void delete(Ticket ticket, Path target) throws IOException {
        Path passage = folderOf(ticket).resolve("old");
        move(ticket, target, passage);
        disk.discard(passage);
    }

    private void move(Ticket ticket, Path from, Path to) throws IOException {
        try {
            disk.move(from, to);
        } catch (IOException e) {
            // Whoever voids a ticket empties it first, and may not have got further.
            if (from.startsWith(folder) && Files.notExists(from)) {
                throw overtaken();
            }
            requireValid(ticket);
            throw e;
        }
    }

    void requireValid(Ticket ticket) {
        if (!Files.isDirectory(folderOf(ticket))) {
            throw overtaken();
        }
    }

    private static Refusal overtaken() {
        return new Refusal(Refusal.Code.BUSY, "Another change to this text came first. Try again shortly.")
                .because(Refusal.Reason.MOVING);
    }

    private Path folderOf(Ticket ticket) {
        if (!NAME.matcher(ticket.name()).matches()) {
            throw new IllegalArgumentException("Not a ticket: " + Refusal.quote(ticket.name()));
        }
        return folder.resolve(ticket.name());
    }

    private static boolean isFor(String id, String name) {
        return FileNames.unescape(name).startsWith(prefixOf(id));
    }

    private static String prefixOf(String id) {
        return FileNames.of(id) + "@";
    }
}
