package dev.jumble.registry;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A lock for each key, which exists only while some thread wants it. */
final class KeyedLocks {
    private static final class Entry {
        final ReentrantLock lock = new ReentrantLock();
        int users;
    }

    private final Map<String, Entry> entries = new HashMap<>();

    <T extends @Nullable Object> T with(String key, Supplier<T> work) {
        Entry entry = join(key);
        entry.lock.lock();
        try {
            return work.get();
        } finally {
            entry.lock.unlock();
            leave(key, entry);
        }
    }

    private synchronized Entry join(String key) {
        Entry entry = entries.computeIfAbsent(key, unused -> new Entry());
        entry.users++;
        return entry;
    }

    private synchronized void leave(String key, Entry entry) {
        if (--entry.users == 0) {
            entries.remove(key);
        }
    }
}
