package dev.jumble.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request that may say where to look by regions: in a list, or in a file beside it. */
public interface Placed {
    @Nullable
    List<@Nullable Place> regions();

    @Nullable
    String feature();

    @Nullable
    Boolean skipOutside();
}
