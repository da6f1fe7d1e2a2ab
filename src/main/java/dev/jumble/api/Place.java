package dev.jumble.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A region of a request. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Place(
        @Schema(description = Meanings.RECORD) @Nullable String record,
        @Schema(description = Meanings.START) @Nullable Long start,
        @Schema(description = Meanings.END) @Nullable Long end,

        @Schema(description = "What its rows or its shuffles are called") @Nullable
        String name,

        @Schema(description = "+, - or . for none") @Nullable
        String strand) {}
