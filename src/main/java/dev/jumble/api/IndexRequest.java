package dev.jumble.api;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.jumble.api.json.Json;
import dev.jumble.index.IndexDefinition;
import dev.jumble.index.IndexDefinition.Jumbled;
import dev.jumble.index.Layers;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The definition of an index. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record IndexRequest(
        @Schema(
                description =
                        "k-encoding serves patterns with its k, jumbled exact counts, and binary a text of at most"
                                + " two letters",
                requiredMode = REQUIRED)
        @Nullable
        Type type,

        @Schema(description = "Only for k-encoding, which needs it: the length of the factors") @Nullable
        Integer k,

        @Schema(
                description = "The longest window. If left out, 256 for jumbled and all lengths for binary. Not for"
                        + " k-encoding.")
        @Nullable
        Integer maxLength,

        @Schema(description = "Only for jumbled: how lengths are grouped; auto if left out") @Nullable
        LayerChoice layers,

        @Schema(description = "Only for fixed layers, which need it: the lengths in each") @Nullable
        Integer layerWidth,

        @Schema(description = "Only for power layers, which need it: above 0 and below 1") @Nullable
        Double delta,

        @Schema(description = "Only for jumbled: a vector with more occurrences is heavy") @Nullable
        Integer heavyThreshold,

        @Schema(description = "Only for jumbled: how it is built; auto if left out")
        Jumbled.@Nullable Construction construction) {
    public enum Type {
        K_ENCODING,
        JUMBLED,
        BINARY
    }

    public enum LayerChoice {
        AUTO,
        FIXED,
        POWER,
        POLYLOG
    }

    public IndexDefinition definition() {
        Type kind = Fields.required(type, "type");
        String where = "with type " + Json.label(kind);
        Fields.forbid(kind != Type.K_ENCODING && k != null, "k", where);
        Fields.forbid(kind == Type.K_ENCODING && maxLength != null, "maxLength", where);
        Fields.forbid(kind != Type.JUMBLED && layers != null, "layers", where);
        Fields.forbid(kind != Type.JUMBLED && heavyThreshold != null, "heavyThreshold", where);
        Fields.forbid(kind != Type.JUMBLED && construction != null, "construction", where);
        Fields.forbid(layers != LayerChoice.FIXED && layerWidth != null, "layerWidth", "unless layers is fixed");
        Fields.forbid(layers != LayerChoice.POWER && delta != null, "delta", "unless layers is power");
        return switch (kind) {
            case K_ENCODING -> new IndexDefinition.KEncoded(Fields.required(k, "k"));
            case BINARY -> new IndexDefinition.Binary(maxLength);
            case JUMBLED ->
                new Jumbled(
                        Objects.requireNonNullElse(maxLength, Jumbled.DEFAULT_MAX_LENGTH),
                        layout(),
                        heavyThreshold,
                        Objects.requireNonNullElse(construction, Jumbled.Construction.AUTO));
        };
    }

    private Layers layout() {
        return switch (Objects.requireNonNullElse(layers, LayerChoice.AUTO)) {
            case AUTO -> new Layers.Auto();
            case FIXED -> new Layers.Fixed(Fields.required(layerWidth, "layerWidth"));
            case POWER -> new Layers.Power(Fields.required(delta, "delta"));
            case POLYLOG -> new Layers.Polylog();
        };
    }
}
