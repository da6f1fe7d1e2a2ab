package dev.jumble.registry;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Which texts are this process's to hold, and how their writers take turns. */
public interface Placement {
    /** Whether other processes write to the same storage, so that memory may lag behind it. */
    boolean isShared();

    boolean owns(String textId);

    /** Runs a change to a text or its indexes, with no other change to it under way anywhere. */
    <T extends @Nullable Object> T locked(String textId, Supplier<T> change);

    /** What the ids of this process's streams begin with. */
    String streamPrefix();

    /** A process that owns everything. */
    static Placement alone() {
        return new Placement() {
            @Override
            public boolean isShared() {
                return false;
            }

            @Override
            public boolean owns(String textId) {
                return true;
            }

            @Override
            public <T extends @Nullable Object> T locked(String textId, Supplier<T> change) {
                return change.get();
            }

            @Override
            public String streamPrefix() {
                return "";
            }
        };
    }
}
